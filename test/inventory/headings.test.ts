import { describe, expect, it } from "vitest";
import { readHeading } from "../../lib/inventory/header/heading.js";
import { SPELLINGS } from "../../lib/inventory/header/spellings.js";

describe("headings", () => {
  it.each([
    ["Band", "mode", null],
    ["Radio Type", "mode", null],
    ["Market", "rules", null],
    ["Region", "rules", null],
    ["Host Name", "product", null],
    ["Antenna Part No.", "antenna_part", null],
    ["neverWith", "never_with", null],
    ["Worst Case Frequency (MHz)", "frequency", "MHz"],
    ["CH Freq [GHz]", "frequency", "GHz"],
    ["Channel (MHz)", "frequency", "MHz"],
    ["Tx Frequency, kHz", "frequency", "kHz"],
    ["Operating Frequency", "frequency", null],
    ["Center Frequency/MHz", "frequency", "MHz"],
    ["FREQUENCYMHZ", "frequency", "MHz"],
    ["Max. Frequency (MHz)", "frequency_high", "MHz"],
    ["Peak Output Power (dBm)", "power", "dBm"],
    ["Max.Output Power (W)", "power", "W"],
    ["Output Watts", "power", "W"],
    ["P (W)", "power", "W"],
    ["Max Tune Up Power in dBm", "power", "dBm"],
    ["Tune-up (dBm)", "power", "dBm"],
    ["Tune-up limit (dBm)", "power", "dBm"],
    ["TxPowerdBm", "power", "dBm"],
    ["powerMw", "power", "mW"],
    ["power_µW", "power", "µW"],
    ["Chain 0 (dBm)", "power", "dBm"],
    ["Total power (mW)", "total_power", "mW"],
    ["Tune-up (dB)", "tolerance", "dB"],
    ["Tune-up tolerance (±dB)", "tolerance", "dB"],
    ["E.I.R.P (dBm)", "eirp", "dBm"],
    ["Radiated (EIRP) dBm", "eirp", "dBm"],
    ["Calculated ERP (mw)", "erp", "mW"],
    ["E.R.P. (W)", "erp", "W"],
    ["Effective Radiated Power (W)", "erp", "W"],
    ["Effective Isotropic Radiated Power (W)", "eirp", "W"],
    ["Antenna Gain#2", "gain", null],
    ["Effective Antenna Gain (dBd)", "gain", "dBd"],
    ["G (dBi)", "gain", "dBi"],
    ["Gain² (dBic)", "gain", "dBi"],
    ["Gain (linear)", "gain", "numeric"],
    ["Gain factor", "gain", "numeric"],
    ["Ant 1 Gain (dBi)", "gain", "dBi"],
    ["Directional Gain (dBi)", "directional_gain", "dBi"],
    ["Cable Loss (dB)", "loss", "dB"],
    ["Duty factor", "duty", null],
    ["Source-based duty cycle %", "duty", "%"],
    ["Minimum Separation Distance (cm)", "distance", "cm"],
    ["Distance (mm)", "distance", "mm"],
    ["r (m)", "distance", "m"],
    ["Distance (in)", "distance", "in"],
    ["Distance in feet", "distance", "ft"],
    ["field_dbuv_m", "field", "dBµV/m"],
    ["Field strength @ 3m (dBµV/m)", "field", "dBµV/m"],
    ["field_distance_m", "field_distance", "m"],
    ["Power Density (W/m²)", "density", "W/m²"],
    ["Pd at 20cm", "density", null],
    ["S (mW/cm^2)", "density", "mW/cm²"],
  ])("%s is %s in %s", (text, meaning, unit) => {
    expect(readHeading(text)).toMatchObject({ meaning, unit });
  });

  it.each([
    ["Limit (mW/cm2)", "result"],
    ["Ratio", "result"],
    ["Margin (dB)", "result"],
    ["Result", "result"],
    ["Minimum Safe Distance (cm)", "result"],
    ["Max gain allowed (dBi)", "result"],
    ["EIRP limit (dBm)", "result"],
    ["Rx Sensitivity (dBm)", "harmless"],
    ["Isolation (dB)", "harmless"],
    ["Return Loss (dB)", "harmless"],
    ["Bandwidth (MHz)", "harmless"],
    ["# Power (dBm)", "comment"],
    ["Notes", "comment"],
    ["Amplifier gain (dB)", "other"],
    ["Power (dBm/MHz)", null],
    ["Power with margin (dBm)", null],
    ["Max distance (m)", null],
    ["Power in 20 MHz bandwidth (dBm)", null],
    ["Path loss (dB)", null],
    ["Module", null],
  ])("%s is never an input", (text, meaning) => {
    expect(readHeading(text).meaning).toBe(meaning);
  });

  it("reaches every spelling that needs no unit", () => {
    const unreachable = SPELLINGS.filter(({ needsUnit }) => !needsUnit).flatMap(({ quantity, wordings }) =>
      wordings.split(", ").filter((wording) => readHeading(wording).meaning !== quantity),
    );
    expect(unreachable).toEqual([]);
  });
});
