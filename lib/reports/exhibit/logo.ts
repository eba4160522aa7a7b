// A company's logo, as PNG or JPEG: the two kinds of picture that both a PDF and a Word file hold.
import { concatBytes } from "@noble/hashes/utils.js";
import { attempt, isEqual } from "es-toolkit";
import { unzlibSync, zlibSync } from "fflate";
import { LOGO_BOX } from "./layout/page.js";

export class UnreadableLogo extends Error {
  override readonly name = "UnreadableLogo";

  constructor() {
    super("The logo cannot be read. Give a whole PNG or JPEG file of at most 25 megapixels.");
  }
}

/** A picture, and its size on the page in points. */
export interface Logo {
  readonly type: "png" | "jpg";
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
}

type Pixels = readonly [width: number, height: number];

const MOST_PIXELS = 25e6;
const PNG_SIGNATURE = 0x89504e47;
const PNG_DATA = 0x49444154;
const PNG_END = 0x49454e44;
const JPEG_SIGNATURE = 0xffd8;
const JPEG_END = 0xffd9;
/** Baseline, extended and progressive. A PDF can hold no other kind. */
const JPEG_FRAMES = [0xffc0, 0xffc1, 0xffc2];

/** pdfkit unpacks the pixels in a callback, where a fault cannot be caught, so they are tried here first. */
function pngPixels(bytes: Uint8Array, view: DataView): Pixels {
  const pixels = [view.getUint32(16), view.getUint32(20)] as const;
  if (pixels[0] * pixels[1] > MOST_PIXELS) throw new UnreadableLogo();
  const chunks: Uint8Array[] = [];
  for (let at = 8; view.getUint32(at + 4) !== PNG_END; at += view.getUint32(at) + 12) {
    if (view.getUint32(at + 4) === PNG_DATA) chunks.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  // Node compares the checksum that ends a zlib stream (RFC 1950). fflate only writes one.
  const data = concatBytes(...chunks);
  if (!isEqual(zlibSync(unzlibSync(data), { level: 0 }).slice(-4), data.slice(-4)))
    throw new UnreadableLogo();
  return pixels;
}

function jpegPixels(view: DataView): Pixels {
  let frame = 2;
  while (!JPEG_FRAMES.includes(view.getUint16(frame))) frame += view.getUint16(frame + 2) + 2;
  let end = frame;
  while (view.getUint16(end) !== JPEG_END) end++;
  return [view.getUint16(frame + 7), view.getUint16(frame + 5)];
}

/** Reading past the end of a file that is cut short throws, as does unpacking one that is damaged. */
function pictureIn(bytes: Uint8Array): { type: Logo["type"]; pixels: Pixels } | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) === PNG_SIGNATURE) return { type: "png", pixels: pngPixels(bytes, view) };
  return view.getUint16(0) === JPEG_SIGNATURE ? { type: "jpg", pixels: jpegPixels(view) } : null;
}

/** @throws UnreadableLogo */
export function openLogo(bytes: Uint8Array): Logo {
  const [, picture] = attempt(() => pictureIn(bytes));
  if (picture === null || picture.pixels.includes(0)) throw new UnreadableLogo();
  const [width, height] = picture.pixels;
  const scale = Math.min(LOGO_BOX.width / width, LOGO_BOX.height / height);
  return { type: picture.type, bytes, width: width * scale, height: height * scale };
}
