// The factors of all runs share one WASM memory, as a cache: they are laid one after another, and all are forgotten
// when it is full. A run that is still alive then factors again, with the same result. So nothing needs freeing.
import { Kernel } from "../../../engine/wasm/arena.js";
import { type Band, type BandMatrix, withRoomForPivots } from "./band-matrix.js";
import { JsLu, type LinearSolver, type Shifts, type Sides, writeShifted } from "./lu.js";
import { LU_KERNEL } from "./lu-kernel.generated.js";

/** See assembly/lu.ts. */
interface LuKernel {
  factorReal(a: number, pivots: number, size: number, lower: number, upper: number, stride: number): void;
  factorComplex(
    a: number,
    toIm: number,
    pivots: number,
    size: number,
    lower: number,
    upper: number,
    stride: number,
  ): void;
  solveReal(a: number, pivots: number, size: number, lower: number, stride: number, b: number): void;
  solveComplex(a: number, toIm: number, pivots: number, size: number, lower: number, stride: number, b: number): void;
}

const LU = /* @__PURE__ */ new Kernel<LuKernel>(LU_KERNEL);

const PAGE = 65_536;
const LEAST_BYTES = 4 * PAGE;

/** The memory doubles while live runs push each other out. It never shrinks, so larger factors are left to JavaScript. */
const MOST_BYTES = 1024 * PAGE;

class Workspace {
  kernel!: LuKernel;
  buffer = new ArrayBuffer(0);
  /** Rises whenever all factors are forgotten. */
  generation = 0;
  private top = 0;

  /** False where WASM, or that much of its memory, is not to be had. */
  ensure(bytes: number): boolean {
    if (bytes <= this.buffer.byteLength) return true;
    if (bytes > MOST_BYTES) return false;
    const pages = Math.ceil(Math.max(bytes, LEAST_BYTES) / PAGE);
    try {
      // Growing would detach a buffer, and from then on V8 checks every access to any typed array.
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      this.kernel = LU.on({ memory });
      this.buffer = memory.buffer;
    } catch {
      return false;
    }
    this.forget();
    return true;
  }

  /** The address of that many bytes, which have been ensured. */
  allocate(bytes: number, wasEvicted: boolean): number {
    const capacity = this.buffer.byteLength;
    if (this.top + bytes > capacity) {
      if (wasEvicted) this.ensure(Math.min(2 * capacity, MOST_BYTES));
      this.forget();
    }
    this.top += bytes;
    return this.top - bytes;
  }

  private forget(): void {
    this.generation++;
    this.top = 0;
  }
}

const workspace = /* @__PURE__ */ new Workspace();

/** Its bytes hold three matrices, three vectors for b, and the pivots and tops of the real and of the complex factors. */
export class KernelLu implements LinearSolver {
  readonly bytes: number;
  private readonly band: Band;
  private shifts!: Shifts;
  private generation = 0;
  private address = 0;
  private b = 0;
  private pivots = 0;
  private factors!: Float64Array;
  private vectors!: Sides;

  constructor(private readonly jacobian: BandMatrix) {
    this.band = withRoomForPivots(jacobian.band);
    this.bytes = 8 * (3 * this.band.length + 5 * this.band.size);
  }

  factor(shifts: Shifts): void {
    if (this.generation !== workspace.generation) this.allocate();
    const { address, pivots } = this;
    const { size, lower, stride, length } = this.band;
    const { upper } = this.jacobian.band;
    this.shifts = shifts;
    writeShifted(this.jacobian, shifts, this.band, this.factors);
    workspace.kernel.factorReal(address, pivots, size, lower, upper, stride);
    workspace.kernel.factorComplex(address + 8 * length, 8 * length, pivots + 8 * size, size, lower, upper, stride);
  }

  sides(): Sides {
    if (this.generation !== workspace.generation) this.factor(this.shifts);
    return this.vectors;
  }

  solveReal(): void {
    const { size, lower, stride } = this.band;
    workspace.kernel.solveReal(this.address, this.pivots, size, lower, stride, this.b);
  }

  solveComplex(): void {
    const { address, pivots, b } = this;
    const { size, lower, stride, length } = this.band;
    workspace.kernel.solveComplex(
      address + 8 * length,
      8 * length,
      pivots + 8 * size,
      size,
      lower,
      stride,
      b + 8 * size,
    );
  }

  private allocate(): void {
    const { size, length } = this.band;
    this.address = workspace.allocate(this.bytes, this.generation > 0);
    this.generation = workspace.generation;
    this.b = this.address + 8 * 3 * length;
    this.pivots = this.b + 8 * 3 * size;
    this.factors = new Float64Array(workspace.buffer, this.address, 3 * length);
    this.vectors = [0, 1, 2].map((i) => new Float64Array(workspace.buffer, this.b + 8 * i * size, size)) as Sides;
  }
}

/** A solver for the matrix's present band. */
export function linearSolverFor(jacobian: BandMatrix): LinearSolver {
  const inKernel = new KernelLu(jacobian);
  return workspace.ensure(inKernel.bytes) ? inKernel : new JsLu(jacobian);
}
