import type { Size } from '../../drawing/geometry.js';
import { pixelRatio } from '../../drawing/pictures/style.js';

/** The browser draws the SVG at this address. */
export async function pngOf(address: string, size: Size): Promise<Blob> {
  const image = new Image();
  image.src = address;
  await image.decode();
  const ratio = pixelRatio(size);
  const canvas = new OffscreenCanvas(Math.floor(size.width * ratio), Math.floor(size.height * ratio));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
