export {
  type AttributeCharacteristics,
  type Characteristic,
  type Characteristics,
  characterise,
} from "./characterise.ts";
export { dctWriter } from "./dct-lines.ts";
