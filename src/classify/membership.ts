import { CellwiseError } from "../errors.js";
import { OUTSIDE } from "../topology/chambers.js";
import { type Arrangement, sourcesOf } from "./arrangement.js";
import { uint8s } from "../geometry/arrays.js";

/** For each chamber, the regions of the soup that hold it, in rising order. */
export type Membership = readonly (readonly number[])[];

/**
 * Gives each chamber a state, starting outside and crossing one triangle at a time. `cross` is told the sides of the
 * soup's triangles that are left behind. Undefined if two ways into a chamber disagree.
 */
function spread<State>(
  arrangement: Arrangement,
  outside: State,
  cross: (state: State, sidesLeft: readonly number[]) => State,
  areEqual: (a: State, b: State) => boolean,
): State[] | undefined {
  const { ofSide, count } = arrangement.chambers;
  const doors = Array.from({ length: count }, (): number[] => []);
  for (const triangle of arrangement.chambers.doors) {
    doors[ofSide[2 * triangle]].push(2 * triangle);
    doors[ofSide[2 * triangle + 1]].push(2 * triangle + 1);
  }
  const states = new Array<State | undefined>(count);
  const isDone = uint8s(count);
  states[OUTSIDE] = outside;
  const queue = [OUTSIDE];
  for (const chamber of queue) {
    for (const side of doors[chamber]) {
      const beyond = ofSide[side ^ 1];
      if (isDone[beyond]) continue;
      const state = cross(
        states[chamber] as State,
        sourcesOf(arrangement, side >> 1).map((source) => source ^ (side & 1)),
      );
      const known = states[beyond];
      if (known === undefined) queue.push(beyond);
      else if (!areEqual(known, state)) return undefined;
      states[beyond] = state;
    }
    isDone[chamber] = 1;
  }
  return states as State[];
}

/** Which regions hold each chamber. By winding number, so a region whose boundary was distorted still has an inside. */
export function membershipByRegions(arrangement: Arrangement): Membership {
  const { sides } = arrangement.soup;
  // A state lists a region once for each time that it winds around the chamber, and ~region for each time the other way.
  const add = (state: number[], entry: number): void => {
    const opposite = state.indexOf(~entry);
    if (opposite >= 0) state.splice(opposite, 1);
    else state.push(entry);
  };
  const states = spread<readonly number[]>(
    arrangement,
    [],
    (state, sidesLeft) => {
      const beyond = [...state];
      for (const side of sidesLeft) {
        if (sides[side] >= 0) add(beyond, ~sides[side]);
        if (sides[side ^ 1] >= 0) add(beyond, sides[side ^ 1]);
      }
      return beyond.length > 1 ? beyond.sort((a, b) => a - b) : beyond;
    },
    (a, b) => a.length === b.length && a.every((entry, i) => entry === b[i]),
  );
  if (states === undefined) {
    throw new CellwiseError("not-a-solid", "an operand cuts itself; if it was read with trust, read it without");
  }
  return states.map((state) => state.filter((entry, i) => entry >= 0 && entry !== state[i + 1]));
}

/** Puts in region 0 the chambers around which the soup's triangles wind. Undefined if they do not close. */
export function membershipByWinding(arrangement: Arrangement): Membership | undefined {
  const windings = spread<number>(
    arrangement,
    0,
    (winding, sidesLeft) => sidesLeft.reduce((sum, side) => sum + (side & 1 ? -1 : 1), winding),
    (a, b) => a === b,
  );
  return windings?.map((winding) => (winding === 0 ? [] : [0]));
}
