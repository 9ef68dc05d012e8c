/** How two cuts compare, over all leads by their weights. */
export class Match {
  own = 0;
  other = 0;
  cross = 0;
  /** The distance in the lead of fair weight where it is least, and where it is greatest. */
  best = 0;
  worst = 0;

  /** The energy of the difference over the energy of both: 0 for the same shape, 1 for unrelated ones. */
  get distance(): number {
    return 1 - (2 * this.cross) / (this.own + this.other);
  }

  get correlation(): number {
    return this.cross / Math.sqrt(this.own * this.other);
  }

  /** The energy of the difference. */
  get residue(): number {
    return this.own + this.other - 2 * this.cross;
  }
}

/** More would cost time, and take out hardly any more noise. */
const MOST_IN_A_MEAN = 200;

/** The same part of every beat in every lead, such as the QRS complex, each with its mean removed. */
export class Cuts {
  private readonly match = new Match();

  constructor(
    readonly count: number,
    readonly leads: number,
    readonly length: number,
    /** How far each lead of each beat can be trusted. */
    readonly weights: Float32Array,
    /** Beat after beat, and within a beat lead after lead. */
    readonly values: Float32Array,
  ) {}

  /** Call it once `values` are filled. */
  removeMeans(): this {
    const { values, length } = this;
    for (let from = 0; from < values.length; from += length) {
      let sum = 0;
      for (let i = from; i < from + length; i++) sum += values[i];
      const mean = sum / length;
      for (let i = from; i < from + length; i++) values[i] -= mean;
    }
    return this;
  }

  /** The mean of the beats, each counted by its share, laid out as one beat is. */
  mean(shares: Float32Array): Float32Array {
    const { leads, length } = this;
    const counted: number[] = [];
    for (let beat = 0; beat < shares.length; beat++) if (shares[beat] > 0) counted.push(beat);
    const mean = new Float32Array(leads * length);
    const totals = new Float32Array(leads);
    const taken = Math.min(counted.length, MOST_IN_A_MEAN);
    for (let i = 0; i < taken; i++) {
      const beat = counted[Math.floor((i * counted.length) / taken)];
      this.addTo(mean, totals, beat, shares[beat]);
    }
    return mean.map((sum, i) => sum / (totals[Math.floor(i / length)] || 1));
  }

  private addTo(sums: Float32Array, totals: Float32Array, beat: number, share: number): void {
    const { values, weights, leads, length } = this;
    for (let lead = 0; lead < leads; lead++) {
      const weight = share * weights[beat * leads + lead];
      const from = (beat * leads + lead) * length;
      totals[lead] += weight;
      for (let i = 0; i < length; i++) sums[lead * length + i] += weight * values[from + i];
    }
  }

  /** Compares a beat with a mean. The answer is overwritten by the next. */
  against(beat: number, others: Float32Array, place = 0): Match {
    const { values, weights, leads, length, match } = this;
    let own = 0;
    let other = 0;
    let cross = 0;
    let best = Infinity;
    let worst = 0;
    let heaviest = 0;
    for (let lead = 0; lead < leads; lead++) heaviest = Math.max(heaviest, weights[beat * leads + lead]);
    for (let lead = 0; lead < leads; lead++) {
      const weight = weights[beat * leads + lead];
      const from = (beat * leads + lead) * length;
      const to = (place * leads + lead) * length;
      let xx = 0;
      let yy = 0;
      let xy = 0;
      for (let i = 0; i < length; i++) {
        const x = values[from + i];
        const y = others[to + i];
        xx += x * x;
        yy += y * y;
        xy += x * y;
      }
      own += weight * xx;
      other += weight * yy;
      cross += weight * xy;
      if (!(weight > heaviest / 30)) continue;
      const distance = 1 - (2 * xy) / (xx + yy);
      if (distance < best) best = distance;
      if (distance > worst) worst = distance;
    }
    match.own = own;
    match.other = other;
    match.cross = cross;
    match.best = best;
    match.worst = worst;
    return match;
  }

  /** The distance between two beats; NaN if there is no such other beat. */
  between(beat: number, other: number): number {
    return other >= 0 && other < this.count ? this.against(beat, this.values, other).distance : NaN;
  }
}
