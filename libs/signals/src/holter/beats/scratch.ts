/**
 * Lends out the long arrays that one block needs, and takes them all back for the next. New ones for every block would
 * cost more in page faults and garbage collection than the filters that fill them.
 */
export class Scratch {
  private readonly arrays: Float32Array[] = [];
  private lent = 0;

  /** Filled with zeros. */
  take(length: number): Float32Array {
    return this.takeUsed(length).fill(0);
  }

  /** Holds whatever was left in it, so all of it must be written. */
  takeUsed(length: number): Float32Array {
    const place = this.lent++;
    if (this.arrays[place]?.length >= length) return this.arrays[place].subarray(0, length);
    // Blocks differ a little in length.
    this.arrays[place] = new Float32Array(Math.ceil(1.1 * length));
    return this.arrays[place].subarray(0, length);
  }

  /** Nothing that was taken may be used after this. */
  clear(): void {
    this.lent = 0;
  }
}
