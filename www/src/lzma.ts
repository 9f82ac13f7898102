// Unpacks the LZMA format. The libraries that do so are either ten times this size or take over a second.

/** A probability is the chance that a bit is 0, out of 2048. It learns from each bit that it is used for. */
const chances = (count: number) => new Uint16Array(count).fill(1024);

class RangeDecoder {
  // The range and the code. In an array, because numbers this large would otherwise be boxed.
  private readonly words = Uint32Array.of(0xffffffff, 0);

  constructor(
    private readonly bytes: Uint8Array,
    private place: number,
  ) {
    for (let count = 0; count < 5; count++) this.words[1] = (this.words[1]! << 8) | bytes[this.place++]!;
  }

  bit(model: Uint16Array, index: number): number {
    const chance = model[index]!;
    const bit = this.split((this.words[0]! >>> 11) * chance);
    model[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    return bit;
  }

  /** The highest bit comes first, and each is predicted from those before it. */
  number(model: Uint16Array, start: number, bits: number): number {
    let node = 1;
    while (node < 1 << bits) node = 2 * node + this.bit(model, start + node);
    return node - (1 << bits);
  }

  /** The same with the lowest bit first. */
  reversedNumber(model: Uint16Array, start: number, bits: number): number {
    const read = this.number(model, start, bits);
    let number = 0;
    for (let bit = 0; bit < bits; bit++) number = 2 * number + ((read >> bit) & 1);
    return number;
  }

  /** Bits that are not predicted. */
  plainNumber(bits: number): number {
    let number = 0;
    for (let bit = 0; bit < bits; bit++) {
      this.words[0]! &= ~1;
      number = 2 * number + this.split(this.words[0]! >>> 1);
    }
    return number;
  }

  /** Keeps the part of the range below `bound`, or else the part above it, whichever has the code in it. */
  private split(bound: number): number {
    const { words } = this;
    const bit = words[1]! < bound ? 0 : 1;
    words[0] = bit ? words[0]! - bound : bound;
    words[1]! -= bit * bound;
    if (words[0] < 1 << 24) {
      words[0] <<= 8;
      words[1] = (words[1]! << 8) | this.bytes[this.place++]!;
    }
    return bit;
  }

  get hasOverrun(): boolean {
    return this.place > this.bytes.length;
  }
}

/** Gives a reader of lengths, from 2 to 273. `phase` is the low bits of the place in the output. */
function lengths(input: RangeDecoder): (phase: number) => number {
  const [choice, short, middling, long] = [chances(2), chances(128), chances(128), chances(256)];
  return (phase) => {
    if (!input.bit(choice, 0)) return 2 + input.number(short, 8 * phase, 3);
    return input.bit(choice, 1) ? 18 + input.number(long, 0, 8) : 10 + input.number(middling, 8 * phase, 3);
  };
}

/** Gives a reader of how far back a copy starts. */
function distances(input: RangeDecoder): (length: number) => number {
  const [magnitudes, near, lowest] = [chances(256), chances(128), chances(16)];
  return (length) => {
    const magnitude = input.number(magnitudes, 64 * Math.min(length - 2, 3), 6);
    if (magnitude < 4) return 1 + magnitude;
    const bits = (magnitude >> 1) - 1;
    const base = (2 + (magnitude & 1)) << bits;
    if (magnitude < 14) return 1 + base + input.reversedNumber(near, base - magnitude, bits);
    return 1 + base + 16 * input.plainNumber(bits - 4) + input.reversedNumber(lowest, 0, 4);
  };
}

/** After a copy, a byte tends to resemble the one that would have been copied next. */
function literalAfterCopy(input: RangeDecoder, model: Uint16Array, start: number, expected: number): number {
  let [node, isAlike] = [1, true];
  for (let shift = 7; shift >= 0; shift--) {
    const expectedBit = (expected >> shift) & 1;
    const bit = input.bit(model, start + (isAlike ? 256 + 256 * expectedBit : 0) + node);
    node = 2 * node + bit;
    isAlike &&= bit === expectedBit;
  }
  return node - 256;
}

/** The settings are those that www/bundle-archive.js packs with: lc = 3, lp = 0 and pb = 2. */
const SETTINGS = 93;
const HEADER_BYTES = 13;

export function unpackLzma(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  if (packed[0] !== SETTINGS || packed.length < HEADER_BYTES) throw new Error("its file is not the expected one");
  const output = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const input = new RangeDecoder(packed, HEADER_BYTES);
  const [isCopy, isRepeat, isLong, which, literals] = [chances(48), chances(12), chances(48), chances(36), chances(6144)];
  const [newLength, repeatLength, newDistance] = [lengths(input), lengths(input), distances(input)];
  // The last four distances, and the kinds of the last few items. From 7 on, the last was a copy.
  const recent = [1, 1, 1, 1];
  let history = 0;

  for (let place = 0; place < output.length && !input.hasOverrun; ) {
    const phase = place & 3;
    const wasCopy = history >= 7;
    if (!input.bit(isCopy, 4 * history + phase)) {
      const start = 768 * (place && output[place - 1]! >> 5);
      output[place] = wasCopy
        ? literalAfterCopy(input, literals, start, output[place - recent[0]!]!)
        : input.number(literals, start, 8);
      place++;
      history = history < 4 ? 0 : history - (history < 10 ? 3 : 6);
      continue;
    }
    let [length, rank, distance] = [1, 0, 0];
    if (input.bit(isRepeat, history)) {
      while (rank < 3 && input.bit(which, 3 * history + rank)) rank++;
      if (rank > 0 || input.bit(isLong, 4 * history + phase)) length = repeatLength(phase);
      distance = recent[rank]!;
      history = wasCopy ? 11 : length > 1 ? 8 : 9;
    } else {
      length = newLength(phase);
      distance = newDistance(length);
      rank = 3;
      history = wasCopy ? 10 : 7;
    }
    for (; rank > 0; rank--) recent[rank] = recent[rank - 1]!;
    recent[0] = distance;
    for (; length > 0; length--, place++) output[place] = output[place - distance]!;
  }
  if (input.hasOverrun) throw new Error("its file is cut short");
  return output;
}
