import { serve } from "./channel.ts";
import { Converter } from "./converter.ts";

serve((reader) => new Converter(reader));
