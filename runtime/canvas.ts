// The primitives of stdlib/canvas.mz.
import { option, type Option } from "./values.ts";

type Context = CanvasRenderingContext2D;

export function ofElement(element: Element): Option<Context> {
  return option(element instanceof HTMLCanvasElement ? element.getContext("2d") : undefined);
}

export const size = ({ canvas }: Context): [number, number] => [canvas.width, canvas.height];
export const resize = ({ canvas }: Context, width: number, height: number) =>
  Object.assign(canvas, { width, height });

export function clear(c: Context): void {
  c.save();
  c.resetTransform();
  c.clearRect(0, 0, c.canvas.width, c.canvas.height);
  c.restore();
}

export const setFill = (c: Context, colour: string) => (c.fillStyle = colour);
export const setStroke = (c: Context, colour: string) => (c.strokeStyle = colour);
export const setLineWidth = (c: Context, width: number) => (c.lineWidth = width);
export const setFont = (c: Context, font: string) => (c.font = font);

export const fillRectangle = (c: Context, x: number, y: number, w: number, h: number) =>
  c.fillRect(x, y, w, h);
export const strokeRectangle = (c: Context, x: number, y: number, w: number, h: number) =>
  c.strokeRect(x, y, w, h);
export const fillText = (c: Context, text: string, x: number, y: number) => c.fillText(text, x, y);
export const textWidth = (c: Context, text: string): number => c.measureText(text).width;

export const beginPath = (c: Context) => c.beginPath();
export const moveTo = (c: Context, x: number, y: number) => c.moveTo(x, y);
export const lineTo = (c: Context, x: number, y: number) => c.lineTo(x, y);
export const arc = (c: Context, x: number, y: number, r: number, from: number, to: number) =>
  c.arc(x, y, r, from, to);
export const closePath = (c: Context) => c.closePath();
export const fill = (c: Context) => c.fill();
export const stroke = (c: Context) => c.stroke();

export const translate = (c: Context, x: number, y: number) => c.translate(x, y);
export const scale = (c: Context, x: number, y: number) => c.scale(x, y);
export const rotate = (c: Context, angle: number) => c.rotate(angle);
export const save = (c: Context) => c.save();
export const restore = (c: Context) => c.restore();
