// What goes on the disc: 16-bit samples, left and right in turn, 12 to a frame.

export const RATE = 44100;
export const SECONDS = 3;
export const PICTURE = { width: 144, height: 96 };

export interface Recording {
  kind: "sound" | "picture";
  samples: Int16Array;
}

/** A plucked arpeggio. */
export function music(): Recording {
  const notes = [0, 4, 7, 12, 9, 5, 2, 7, 4, 0, 7, 12];
  const samples = new Int16Array(2 * RATE * SECONDS).map((_, i) => {
    const time = (i >> 1) / RATE;
    const age = time % 0.25;
    const phase = 2 * Math.PI * 262 * 2 ** (notes[Math.floor(time * 4)] / 12) * age;
    const envelope = Math.min(1, 200 * age, 50 * (0.25 - age)) * Math.exp(-4 * age);
    return 14000 * envelope * (Math.sin(phase) + 0.3 * Math.sin((2 + (i & 1)) * phase));
  });
  return { kind: "sound", samples };
}

/** A greyscale picture, with one pixel in each sample. */
function pictureOf(grey: (x: number, y: number) => number): Recording {
  const { width, height } = PICTURE;
  return {
    kind: "picture",
    samples: new Int16Array(width * height).map(
      (_, i) => 256 * (Math.round(grey(i % width, Math.floor(i / width))) - 128),
    ),
  };
}

export function landscape(): Recording {
  return pictureOf((x, y) =>
    y > 72 + 6 * Math.sin(x / 19 + 2)
      ? 40
      : y > 54 + 10 * Math.sin(x / 14)
        ? 50 + y / 2
        : Math.hypot(x - 104, y - 26) < 13
          ? 255
          : 130 + 1.5 * y,
  );
}

export async function readFile(file: File): Promise<Recording> {
  if (file.size > 2e8)
    throw new RangeError(`${file.name} must be at most 200 MB, got ${Math.ceil(file.size / 1e6)} MB`);
  try {
    return await (file.type.startsWith("image/") ? readPicture(file) : readSound(file));
  } catch (cause) {
    throw new Error(`${file.name} is no sound or picture that this browser can read. Try a WAV or PNG file.`, {
      cause,
    });
  }
}

async function readPicture(file: File): Promise<Recording> {
  const { width, height } = PICTURE;
  const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.drawImage(await createImageBitmap(file), 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  return pictureOf((x, y) =>
    [0.299, 0.587, 0.114].reduce((sum, weight, c) => sum + weight * data[4 * (y * width + x) + c], 0),
  );
}

/** The first seconds, with silence after a shorter sound. */
async function readSound(file: File): Promise<Recording> {
  const audio = await new OfflineAudioContext(2, 1, RATE).decodeAudioData(await file.arrayBuffer());
  const channels = [0, Math.min(1, audio.numberOfChannels - 1)].map((c) => audio.getChannelData(c));
  const sample = (_: number, i: number): number =>
    Math.max(-32768, Math.min(32767, Math.round(32768 * (channels[i & 1].at(i >> 1) ?? 0))));
  return { kind: "sound", samples: new Int16Array(2 * RATE * SECONDS).map(sample) };
}

let speaker: AudioContext | undefined;
let playing: AudioBufferSourceNode | undefined;

/** At a third of the volume, as uncorrected noise reaches full scale. */
export function play(samples: Int16Array): void {
  speaker ??= new AudioContext();
  playing?.stop();
  const buffer = speaker.createBuffer(2, samples.length / 2, RATE);
  for (const c of [0, 1])
    buffer.copyToChannel(
      Float32Array.from({ length: buffer.length }, (_, i) => samples[2 * i + c] / 1e5),
      c,
    );
  playing = new AudioBufferSourceNode(speaker, { buffer });
  playing.connect(speaker.destination);
  playing.start();
}
