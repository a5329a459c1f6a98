import { type Homogeneous, inLowestTerms, isSamePoint } from "./homogeneous.js";

/** Computes an exact point from Float64 inputs. */
export type Recipe = (inputs: readonly number[]) => Homogeneous;

/**
 * The exact value of a point that no Float64 triple equals. Most are never asked for, so they wait as a recipe.
 * A recipe reads Float64 values only, which keeps its result small and holds no earlier model in memory.
 */
export class Construction {
  private constructor(
    private readonly recipe: Recipe | undefined,
    private readonly inputs: readonly number[],
    private known: Homogeneous | undefined,
  ) {}

  static deferred(recipe: Recipe, inputs: readonly number[]): Construction {
    return new Construction(recipe, inputs, undefined);
  }

  /** Common factors are taken out, or sizes would multiply along a chain of operations. */
  static of(value: Homogeneous): Construction {
    return new Construction(undefined, [], inLowestTerms(value));
  }

  get value(): Homogeneous {
    return (this.known ??= (this.recipe as Recipe)(this.inputs));
  }

  equals(other: Construction): boolean {
    if (this === other) return true;
    const sameRecipe = this.recipe !== undefined && this.recipe === other.recipe;
    return (sameRecipe && this.inputs.every((x, i) => x === other.inputs[i])) || isSamePoint(this.value, other.value);
  }
}
