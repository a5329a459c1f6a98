export { arrange } from "./boolean/arrange.js";
export type { Arrangement, DifferenceOptions, SelectionOptions } from "./boolean/arrange.js";
export { checkedMesh } from "./boolean/checked-mesh.js";
export type { CheckedMesh, CheckedMeshOptions } from "./boolean/checked-mesh.js";
export { classify } from "./boolean/classification.js";
export type {
  Classification,
  ClassifiedCell,
  GroupChoice,
  GroupSelectionOptions,
  Relation,
  StageVerdict,
} from "./boolean/classification.js";
export { retessellate } from "./boolean/curved/retessellate.js";
export type { MeshInput } from "./boolean/mesh-input.js";
export { fromMesh, points, sheet, solid, wire } from "./boolean/operands.js";
export type { FromMeshOptions, OperandOptions, SolidOptions } from "./boolean/operands.js";
export { difference, fragment, group, intersection, union, xor } from "./boolean/operators.js";
export type { ToleranceOptions, OperationOptions } from "./boolean/operators.js";
export type { OperandCell } from "./boolean/overlay.js";
export { provenance } from "./boolean/provenance.js";
export type { Provenance } from "./boolean/provenance.js";
export { boundary, components, contact, fill, locate, regularize, skeleton } from "./boolean/queries.js";
export type { Contact, ContactKind, FillOptions } from "./boolean/queries.js";
export type { Precision } from "./boolean/rounding.js";
export { imprint, split } from "./boolean/splitting.js";
export type { Keep } from "./boolean/structure.js";
export type {
  CellPair,
  Group as MembershipGroup,
  Space as EmbeddingSpace,
  Stage as ClassificationStage,
} from "./classify/spaces.js";
export * from "./edit/index.js";
export { CellwiseError } from "./errors.js";
export type { ErrorCode, ErrorLocation } from "./errors.js";
export type { NurbsCurveDefinition, SurfaceDefinition } from "./geometry/curved/definitions.js";
export type { Vector } from "./geometry/point-table.js";
export type { Matrix } from "./geometry/transform.js";
export * from "./io/index.js";
export { withProgress } from "./progress.js";
export type { Progress, ProgressOptions, ProgressStage } from "./progress.js";
export * from "./scene/index.js";
export * from "./shapes/index.js";
export type { AttributeValue, Attributes } from "./topology/attributes.js";
export type { Cell, Cells, Edge, EdgeUse, Face, FaceUse, Loop, Region, Shell, Vertex } from "./topology/cells.js";
export { type TrueCurve, curveOf } from "./topology/curved/true-curve.js";
export { type TrimmingLoop, type TrueSurface, surfaceOf } from "./topology/curved/true-surface.js";
export type { Bounds } from "./topology/measures.js";
export type { Mesh, MeshOptions, ModelMesh } from "./topology/mesh.js";
export { Model } from "./topology/model.js";
export type { ModelLabels } from "./topology/model.js";
export { standardPrototypes } from "./topology/prototypes.js";
export type { AttributePrototype, Prototypes, ValuePrototype } from "./topology/prototypes.js";
export type { Summary } from "./topology/summary.js";
export type { Unit } from "./topology/units.js";
export type { CellId, Problem, Validation } from "./topology/validate.js";
