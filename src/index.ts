// The main entry point, errata: fields, codes, channels, long data and analysis. Nothing behind it imports a Node module.
// To read the library, start with codes/core/codec.ts.

export type { ByteSource, Bytes, Symbols } from "./support/symbols.js";
export type { SymbolsOf } from "./support/widths.js";

export {
  type Subfield,
  additionTable,
  conjugates,
  elementOrder,
  multiplicationTable,
  subfields,
} from "./algebra/elements/elements.js";
export { type Factor, cyclicFactors, factor } from "./algebra/polynomials/factors.js";
export { type Field, type FieldJSON, type FieldOptions, GF } from "./algebra/field.js";
export { type FourierOptions, fourierTransform, inverseFourierTransform } from "./algebra/elements/fourier.js";
export { interpolate } from "./algebra/polynomials/interpolation.js";
export {
  type ListingOptions,
  irreduciblePolynomials,
  isIrreducible,
  isPrimitive,
  primitivePolynomials,
} from "./algebra/polynomials/irreducible.js";
export { Matrix } from "./algebra/matrix.js";
export {
  type ElementRow,
  type Notation,
  type NotationOptions,
  elementTable,
  formatElement,
  parseElement,
} from "./algebra/elements/notation.js";
export { Polynomial } from "./algebra/polynomial.js";
export { type SubfieldOptions, cyclotomicCosets, minimalPolynomial } from "./algebra/elements/subfield.js";
export type { WordOrder, WordOrderOptions } from "./algebra/word-order.js";

export type { BitOrder, Decoded } from "./backend/engine/engine.js";
export type { Backend, BackendOptions } from "./backend/runtime/choice.js";

export type { Channel, ChannelJSON, ChannelOutput, MemorylessChannel } from "./channels/channel.js";
export {
  bhattacharyyaParameter,
  capacity,
  entropy,
  jointDistribution,
  mutualInformation,
  outputDistribution,
} from "./channels/information.js";
export {
  type GilbertElliottOptions,
  type MemorylessOptions,
  binaryErasure,
  binarySymmetric,
  channelFromJSON,
  discreteMemoryless,
  gilbertElliott,
  qaryErasure,
  qarySymmetric,
} from "./channels/models.js";

export type { BasisCode } from "./codes/derived/basis.js";
export type { BCHOptions, ReedSolomonOptions, RootOptions } from "./codes/cyclic/bch-parameters.js";
export { BCH } from "./codes/cyclic/bch.js";
export { BlockCode, type BlockDecoded } from "./codes/general/block-code.js";
export type { DecodeManyOptions, DecodeOptions, EncodeManyOptions } from "./codes/core/arguments.js";
export type { Codec, DecodedMany } from "./codes/core/codec.js";
export type { Encoder } from "./codes/core/encoder.js";
export {
  type Code,
  type SymbolCode,
  codewords,
  hammingDistance,
  hammingWeight,
  isCyclic,
} from "./codes/general/codewords.js";
export { CRC, type CRCOptions, type CRCValue, type ChecksumOptions, type RunningCRC } from "./checksums/crc.js";
export { CyclicCode, type CyclicOptions } from "./codes/cyclic/cyclic-code.js";
export type { FailureReason } from "./codes/decoders/algebraic.js";
export { type BurstOptions, decodeBurst } from "./codes/decoders/burst.js";
export { decodeErasures } from "./codes/decoders/erasures.js";
export {
  type Channels,
  type Decision,
  type DecisionFor,
  decodeMAP,
  decodeML,
  decodeNearest,
} from "./codes/decoders/likelihood.js";
export { decodePeterson } from "./codes/decoders/peterson.js";
export { type Recurrence, berlekampMassey } from "./codes/decoders/recurrence.js";
export { type Trace, type TraceIteration, type TraceRoot, traceDecode } from "./codes/decoders/trace.js";
export { type Coset, SyndromeTable, coset, standardArray } from "./codes/decoders/syndrome-table.js";
export { type Encoding, type EncodingOptions, withEncoding } from "./codes/derived/encodings.js";
export { UncorrectableError } from "./codes/core/errors.js";
export { type EvaluationOptions, evaluationCode } from "./codes/derived/evaluation.js";
export { extend } from "./codes/derived/extended.js";
export {
  type AlphabetOptions,
  type ExtendedOptions,
  cyclicCodes,
  golayCode,
  hammingCode,
  repetitionCode,
  simplexCode,
  singleParityCheckCode,
} from "./codes/general/families.js";
export type {
  BCHJSON,
  BasisJSON,
  BlockCodeJSON,
  CodeJSON,
  CodecJSON,
  CyclicJSON,
  EncodingJSON,
  EvaluationJSON,
  ExtendedJSON,
  LinearCodeJSON,
  MaskedJSON,
  MatrixCodeJSON,
  PackedBCHJSON,
  PackedJSON,
  ProductJSON,
  PuncturedJSON,
  ReedMullerJSON,
  ReedSolomonJSON,
  ShortenedJSON,
} from "./codes/core/json-types.js";
export { codeFromJSON } from "./codes/json.js";
export type { BinaryEncoder, PackingOptions } from "./codes/core/binary-encoder.js";
export {
  type BlockOptions,
  type ConvolutionalBlock,
  type ConvolutionalBlockJSON,
  ConvolutionalCode,
  type ConvolutionalCodeOptions,
  type ConvolutionalJSON,
  type Termination,
} from "./codes/convolutional/convolutional-code.js";
export type { SpectrumTerm } from "./codes/convolutional/spectrum.js";
export { LinearCode, type MatrixCodeOptions, linearCodeOf } from "./codes/linear/linear-code.js";
export type { MaskedCode } from "./codes/derived/masked.js";
export { PackedBCH, type PackedBCHOptions } from "./codes/cyclic/packed-bch.js";
export { type PackOptions, type PackedCode, packBits } from "./codes/derived/packed.js";
export { puncture } from "./codes/derived/punctured.js";
export { ReedSolomon } from "./codes/cyclic/reed-solomon.js";
export { informationSet, intersection, isInformationSet, isSameCode, isSubcode } from "./codes/general/relations.js";
export type {
  AllShards,
  GivenShards,
  ReconstructOptions,
  ReconstructSomeOptions,
  ShardChange,
} from "./shards/arguments.js";
export { encodePackets, reconstructPackets } from "./shards/packets.js";
export { type ShardMatrix, Shards, type ShardsOptions } from "./shards/shards.js";
export { binaryImage, fromBits, subfieldSubcode, toBits } from "./codes/derived/subfield.js";

export type { BlankCounts } from "./framing/plain/blanks.js";
export { decodeBytes, decodedLength, encodeBytes, encodedLength } from "./framing/bytes.js";
export type { Chunk } from "./framing/chunks.js";
export {
  CheckedDataError,
  type DecodedBytes,
  type LossCauses,
  LostDataError,
  type Slip,
} from "./framing/core/outcomes.js";
export { BlockInterleaver, ConvolutionalInterleaver, type ConvolutionalOptions } from "./framing/interleavers.js";
export type { DecodeBytesOptions, FramingOptions } from "./framing/options.js";
export type { ByteRange } from "./framing/core/ranges.js";
export type { StreamPool } from "./framing/pooled.js";
export { type DecodeStreamOptions, type EncodeStreamOptions, decodeStream, encodeStream } from "./framing/streams.js";

export { type BestCodeOptions, bestCode } from "./analysis/best-code.js";
export { type BoundOptions, bhattacharyyaBound, hammingBound, singletonBound, unionBound } from "./analysis/bounds.js";
export { type DesignOptions, designBCH, designReedSolomon } from "./analysis/design.js";
export { type Candidate, identify } from "./analysis/identify/identify.js";
export { type CRCCandidate, identifyCRC } from "./analysis/identify/crc.js";
export type { StandardMatch } from "./analysis/identify/standards.js";
export {
  type PriorOptions,
  miscorrectionProbability,
  optimalErrorProbability,
  undetectedErrorProbability,
  wordErrorProbability,
} from "./analysis/probabilities.js";
export { type Simulation, type SimulationCounts, mergeSimulations } from "./analysis/simulation/counts.js";
export type { Comparison } from "./analysis/simulation/trials.js";
export {
  type EncoderSimulationOptions,
  type SimulationOptions,
  type SoftSimulationOptions,
  simulate,
} from "./analysis/simulation/simulate.js";
export type { Decoder, DecoderTakes } from "./analysis/simulation/user-decoders.js";
export { isMDS, minimumDistance, weightDistribution } from "./analysis/weights.js";
export type { RatioDecoder } from "./analysis/simulation/soft-trials.js";
export {
  type AwgnOptions,
  type EbN0Channel,
  type GaussianChannel,
  type GaussianJSON,
  awgn,
} from "./channels/gaussian.js";
export { type IterativeOptions, type ProductCode, decodeIteratively, productCode } from "./codes/derived/product.js";
export { type SoftDecodeOptions, SoftDecoder, type SoftDecoderJSON } from "./soft/soft-decoder.js";
export type { BitsDecoded } from "./soft/core/binary-decoder.js";
export { ViterbiDecoder, type ViterbiDecoderJSON } from "./soft/viterbi/viterbi-decoder.js";
export { ViterbiStream, type ViterbiStreamOptions } from "./soft/viterbi/viterbi-stream.js";
export type { SoftDecoded, SoftDecodedMany, SoftInputDecoder } from "./soft/core/decoder.js";
export { type SoftFormat, type SoftFormatOptions, toLLRs } from "./soft/core/formats.js";
export { softDecoderFromJSON } from "./soft/json.js";
export { type SoftMethod, softMethods } from "./soft/methods/table.js";
export { LDPCCode, type LDPCOptions } from "./codes/ldpc/ldpc-code.js";
export type { LDPCJSON } from "./codes/ldpc/structure.js";
export {
  type LDPCDecodeOptions,
  type LDPCDecoded,
  type LDPCDecodedMany,
  LDPCDecoder,
  type LDPCDecoderJSON,
  type LDPCDecoderOptions,
} from "./soft/ldpc/ldpc-decoder.js";
export { RaptorQDecoder, type RaptorQDecoderOptions } from "./fountain/decoder.js";
export { RaptorQEncoder, type RaptorQEncoderOptions } from "./fountain/encoder.js";
export { type RaptorQBlock, type RaptorQLayout, raptorQBlocks } from "./fountain/layout.js";
export { type ErrataError, type ErrorCode, isErrataError } from "./support/errors.js";
export { type SerializedError, deserializeError, serializeError } from "./parallel/core/serialize.js";
export { decodeInterleaved } from "./codes/beyond/joint.js";
export { type ListOptions, decodeList } from "./codes/beyond/list.js";
export { reedMullerCode } from "./codes/general/reed-muller.js";
export {
  type ConcatenatedCode,
  type ConcatenatedJSON,
  type ConcatenationOptions,
  concatenate,
} from "./codes/concatenated/concatenated-code.js";
export {
  ConcatenatedDecoder,
  type ConcatenatedDecoderJSON,
  type ConcatenatedDecoderOptions,
} from "./soft/concatenated-decoder.js";
