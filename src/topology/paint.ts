import { AttributeTable, type Attributes, readAttributes } from "./attributes.js";
import { Body } from "./body.js";
import { type Carrier, ON_ELEMENTS } from "./carrier.js";
import type { Cell } from "./cells.js";
import { type Prototypes, conformAttributes, readPrototypes, refuseDimension } from "./prototypes.js";
import { invalidInput } from "./checks.js";

/** A table with a carrier's sets of attributes at their indices, and what each becomes under some new ones. */
function tableWith(carrier: Carrier, attributes: Attributes): { values: Attributes[]; painted: number[] } {
  const table = new AttributeTable();
  for (const old of carrier.attributes) table.add(old);
  const added = table.add(attributes);
  const painted = carrier.attributes.map((_, old) => table.merge(added, old));
  return { values: table.values, painted };
}

/** Sets attributes on every region and face, and on the edges and vertices that lie on nothing of higher dimension. */
function paintWhole(carrier: Carrier, attributes: Attributes, dimensions: readonly number[]): Carrier {
  const { values, painted } = tableWith(carrier, attributes);
  const paint = (dimension: number, indices: Int32Array, hosts?: Int32Array): Int32Array =>
    dimensions.includes(dimension)
      ? indices.map((index, i) => (hosts?.[i] === ON_ELEMENTS ? index : painted[index]))
      : indices;
  return {
    ...carrier,
    attributes: values,
    regionAttributes: paint(3, carrier.regionAttributes),
    triangleAttributes: paint(2, carrier.triangleAttributes),
    segmentAttributes: paint(1, carrier.segmentAttributes, carrier.segmentHosts),
    dotAttributes: paint(0, carrier.dotAttributes, carrier.dotHosts),
  };
}

/** Sets attributes on some cells. An edge or a vertex that the shape implies must be listed in order to carry them. */
function paintCells({ carrier, labels }: Body, attributes: Attributes, cells: readonly Cell[]): Carrier {
  const { values, painted } = tableWith(carrier, attributes);
  const [vertices, edges, faces, regions] = [0, 1, 2, 3].map(
    (dimension) => new Set(cells.filter((cell) => cell.dimension === dimension).map((cell) => cell.id)),
  );
  const paint = (indices: Int32Array, isChosen: (i: number) => boolean, moreCount = 0): Int32Array => {
    const result = new Int32Array(indices.length + moreCount).fill(painted[0]);
    indices.forEach((index, i) => (result[i] = isChosen(i) ? painted[index] : index));
    return result;
  };
  const onElements = (hosts: Int32Array, moreCount: number): Int32Array =>
    Int32Array.from([...hosts, ...new Array<number>(moreCount).fill(ON_ELEMENTS)]);
  const moreEnds = labels.skeleton.links.filter(
    (_, at) => at >= carrier.segments.length && edges.has(labels.edgeOfLink[at >> 1]),
  );
  const dots = new Set(carrier.dots);
  const moreDots = [...vertices].map((vertex) => labels.vertexPoints[vertex]).filter((point) => !dots.has(point));
  return {
    ...carrier,
    attributes: values,
    regionAttributes: paint(carrier.regionAttributes, (region) => regions.has(region)),
    triangleAttributes: paint(carrier.triangleAttributes, (t) => faces.has(labels.faceOfTriangle[t])),
    segments: Uint32Array.from([...carrier.segments, ...moreEnds]),
    segmentHosts: onElements(carrier.segmentHosts, moreEnds.length / 2),
    segmentAttributes: paint(carrier.segmentAttributes, (s) => edges.has(labels.edgeOfLink[s]), moreEnds.length / 2),
    dots: Uint32Array.from([...dots, ...moreDots]),
    dotHosts: onElements(carrier.dotHosts, moreDots.length),
    dotAttributes: paint(
      carrier.dotAttributes,
      (d) => vertices.has(labels.vertexOfPoint[carrier.dots[d]]),
      moreDots.length,
    ),
  };
}

/** What to set, as a caller gave it. */
export interface Painting {
  readonly attributes?: Attributes;
  readonly prototypes?: Prototypes;
  readonly cells?: readonly Cell[];
}

/** The same cells with further attributes. */
export function paint(body: Body, painting: Painting): Body {
  const prototypes = painting.prototypes === undefined ? undefined : readPrototypes(painting.prototypes);
  if (painting.attributes === undefined && painting.cells !== undefined)
    throw invalidInput("cells", "needs attributes to set");
  if (painting.attributes === undefined) return body;
  const given = readAttributes(painting.attributes);
  const attributes = prototypes ? conformAttributes(given, prototypes) : given;
  if (Object.keys(attributes).length === 0) return body;
  if (painting.cells !== undefined) {
    const cells = body.readCells(painting.cells, "cells");
    if (prototypes) for (const { dimension } of cells) refuseDimension(attributes, prototypes, dimension);
    return new Body(paintCells(body, attributes, cells));
  }
  if (prototypes === undefined) return new Body(paintWhole(body.carrier, attributes, [0, 1, 2, 3]));
  const { regionAttributes, surfaces, segmentHosts, dotHosts, usedPoints } = body.carrier;
  const has = [dotHosts, segmentHosts].map((hosts) => hosts.some((host) => host !== ON_ELEMENTS));
  has.push(surfaces.length > 0, regionAttributes.length > 0);
  const paintOne = (carrier: Carrier, name: string): Carrier => {
    const { dimensions } = prototypes[name];
    if (usedPoints > 0 && !dimensions.some((dimension) => has[dimension])) {
      throw invalidInput(
        `attributes.${name}`,
        `applies to cells of dimension ${dimensions.join(", ")}; choose them with \`cells\``,
      );
    }
    return paintWhole(carrier, Object.freeze({ [name]: attributes[name] }), dimensions);
  };
  return new Body(Object.keys(attributes).reduce(paintOne, body.carrier));
}
