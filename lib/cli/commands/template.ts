import type { Command } from "commander";
import { print } from "../output/terminal.js";

const TEMPLATE = `product,transmitter,mode,antenna,antenna_part,frequency_mhz,power_dbm,gain_dbi,tolerance_db,loss_db,duty_percent,chains,distance_cm,never_with,rules
Invented example,LTE,Band 12,Blade,ANT-1,,23,2,1,0.5,100,1,20,,
Invented example,LTE,Band 2,Blade,ANT-1,,23,3,1,0.5,100,1,20,,
Invented example,Wi-Fi,802.11n,Chip,ANT-2,2412-2462,17,1.5,1,0,100,2,20,,
Invented example,Bluetooth,LE,Chip,ANT-2,2402-2480,8,1.5,1,0,100,1,20,Wi-Fi,
`;

export const HELP = `A row is one way that a transmitter can radiate. Rows of one transmitter are alternatives;
different transmitters add up, unless never_with keeps them apart.
With the frequency blank, a band named under mode gives it.

Example:
  mpe template > gateways.csv`;

export function define(command: Command): void {
  command.description("print a starter inventory").action(() => print(TEMPLATE));
}
