// Invented sheets. Each ratio is P × G ÷ (4π × 20²) over 1 mW/cm²: 30 dBm into 5 dBi gives 0.6291, and twice that 1.258.
import { describe, expect, it } from "vitest";
import { judge, judgeWithLikeliest, underEachChoice } from "./support.js";

const HEADER = "Product,Radio,Frequency (MHz),Power (dBm),Gain (dBi)";
const ROW = "P,A,2450,30,5";
const LTE = "P,LTE,1900,30,5";
const titled = (title: string, ...rows: string[]) => [title, HEADER, ...(rows.length > 0 ? rows : [ROW])];
const beside = (heading: string, cell: string, row = ROW) => [`${HEADER},${heading}`, `${row},${cell}`];
/** 2.505 mW/cm², which is over the public's limit and half of the workers'. */
const WORKERS = beside("Exposure", "occupational", "P,A,2450,36,5");
const named = (lines: string[]) => [lines.join(" / "), lines] as const;

function holds(sheets: string[][]) {
  it.each(sheets.map(named))("holds %s", async (_, lines) => {
    const results = await underEachChoice(lines, "pass");
    expect(results.at(-1)!.verdicts).toEqual({ P: "pass" });
  });
}

function passes(sheets: string[][]) {
  it.each(sheets.map(named))("passes %s", async (_, lines) => {
    const { verdicts, questions } = await judge(lines);
    expect(questions.filter((question) => question.holds)).toEqual([]);
    expect(new Set(Object.values(verdicts))).toEqual(new Set(["pass"]));
  });
}

describe("a device that is held", () => {
  holds([
    beside("Station", "handheld"),
    beside("Station,Distance (cm)", "portable,"),
    ...[
      "Tablet",
      "RF exposure of a rugged tablet PC",
      "EUT: smartphone",
      "Host: laptop",
      "VR goggles",
      "Two-way radio",
      "Drone remote controller",
      "Wireless lavalier microphone",
    ].map((title) => titled(title)),
    beside("Device type", "Tablet"),
    ["Tablet", ...beside("Distance (cm)", "20")],
  ]);
  passes([
    beside("Station", "mobile"),
    beside("Station,Distance (cm)", "handheld,25"),
    ["Laptop", ...beside("Distance (cm)", "20")],
    ["Two-way radio", ...beside("Distance (cm)", "60")],
    ...[
      "Set up with a smartphone",
      "Smartphone or tablet app",
      "Charger for tablets",
      "Support equipment: laptop",
      "Mobile phone: +1 555 0100",
      "Cell phone booster",
      "This is not a tablet",
      "Tablet Works Ltd",
    ].map((title) => titled(title)),
  ]);

  it("is judged at the distance that an answer gives, which without a body part is never 0", async () => {
    const answered = (distance: string) =>
      judge(beside("Station", "handheld"), { readings: { "distance from the handheld": distance } });
    expect((await answered("40 cm")).ratios).toEqual({ P: 0.1573 });
    expect((await answered("0 mm")).questions).toMatchObject([{ code: "missing-distance", holds: "pass" }]);
  });
});

describe("a name that joins radios", () => {
  it.each(
    [
      [HEADER, "P,WiFi+BT,2450,30,5"],
      [HEADER, "P,BLE/Zigbee,2450,30,5"],
      beside("Mode", "802.11b & BLE"),
      beside("Mode", "WiFi+BT", "P,WLAN,2450,30,5"),
      [HEADER, "P,WiFi+LTE,2450,30,5", "P,WiFi+LTE,1900,30,5"],
      [HEADER, "P,WLAN 2.4+5 GHz,2450,30,5", "P,WLAN 2.4+5 GHz,5500,30,5"],
      [`${HEADER},Mode`, "P,WiFi+BT,2450,30,5,802.11g", "P,WiFi+BT,2450,30,5,BLE"],
      ["Product,Mode,Frequency (MHz),Power (dBm),Gain (dBi)", "P,WiFi+BT,2450,30,5"],
    ].map(named),
  )("is tried as one and as several in %s", async (_, lines) => {
    const results = await underEachChoice(lines, "verdict");
    expect(results.map(({ ratios }) => ratios)).toEqual([{ P: 0.6291 }, { P: 1.258 }]);
  });

  it("keeps an exclusion for each radio that it turns out to be", async () => {
    const lines = [`${HEADER},Never with`, "P,WiFi+BT,2450,30,5,", `${LTE},WiFi+BT`];
    expect((await judge(lines, { readings: { "radios of WiFi+BT": "several" } })).ratios).toEqual({
      P: 1.258,
    });
  });

  holds([
    [HEADER, "P,WiFi+LTE,2450,30,5"],
    [HEADER, "P,5G+WiFi,2450,30,5"],
    beside("Mode", "WiFi+LTE"),
    titled("WLAN + LTE gateway", "P,WLAN,2450,30,5"),
  ]);
  passes([
    ...["GSM/LTE", "LTE+GNSS", "BTS/LTE", "LTE with Wi-Fi off"].map((name) => [
      HEADER,
      `P,${name},1900,30,5`,
    ]),
    ...["WLAN 2.4G/5G", "WLAN 2.4G/5.2G", "BT/BLE", "802.11b/g/n"].map((name) => [
      HEADER,
      `P,${name},2450,30,5`,
    ]),
    [`${HEADER},Mode`, "P,WiFi/BT,2450,30,5,802.11g", "P,WiFi/BT,2450,30,5,BLE"],
    [`${HEADER},Mode`, "P,WLAN,2450,30,5,WiFi+BT", "P,Bluetooth,2450,10,5,WiFi+BT"],
  ]);

  it("passes if both readings do", async () => {
    expect((await judge([HEADER, "P,WiFi+BT,2450,20,5"])).verdicts).toEqual({ P: "pass" });
  });
});

describe("a radio or an uplink that has no row", () => {
  holds([
    titled("EN-DC supported", LTE),
    titled("EN-DC supported"),
    titled("5G SA/NSA", LTE),
    beside("Mode", "UL CA", LTE),
    beside("EN-DC", "Yes", LTE),
    [`${HEADER},Mode`, `${LTE},DC_2A_n77A`, "P,LTE,3700,30,5,DC_2A_n77A"],
    beside("Mode", "DC_2A_n77A", LTE),
    [`${HEADER},Mode`, `${LTE},CA_2A-12A`, "P,WLAN,2450,10,0,802.11g"],
    titled("Contains FCC ID: XYZ-M100"),
    titled("Contains FCC ID:,2ABCD-M100"),
    titled("Contains transmitter module IC: 1234A-M100"),
    ["Contains FCC ID: XYZ-M100 and XYZ-L200", ...beside("FCC ID", "XYZ-M100")],
    beside("Remark", "contains FCC ID XYZ-M100"),
    beside("Co-located with", "LTE"),
    titled("LTE is evaluated separately"),
  ]);
  passes([
    titled("EN-DC is not supported", LTE),
    titled("Carrier aggregation: downlink only", LTE),
    beside("EN-DC", "No", LTE),
    titled("EN-DC supported", "P,LTE,1900,23,5", "P,NR,3700,23,5"),
    ["EN-DC supported", `${HEADER},power_split`, "P,Modem,DC_2A_n77A,23,5,each"],
    [`${HEADER},Mode`, "P,LTE,1900,23,5,DC_2A_n77A", "P,NR,3700,23,5,DC_2A_n77A"],
    titled("FCC ID: XYZ-M100"),
    titled("Contains FCC ID: N/A"),
    titled("Contains FCC ID: XYZ-M100 (Wi-Fi module)"),
    ["Contains FCC ID: XYZM100; IC: 1234A-M100", ...beside("FCC ID", "XYZ-M100")],
    ["Contains IC: 1234A-M100", ...beside("FCC ID", "XYZ-M100")],
  ]);
});

describe("something more that sends, with no figure", () => {
  const WIFI = ["P,WLAN,2450,30,5", "P,WLAN,5500,30,5"];
  holds([
    titled("Used with an external amplifier"),
    beside("Remarks", "drives an in-line booster"),
    titled("Co-located with another transmitter"),
    titled("Wi-Fi 7 with MLO", ...WIFI),
    titled("DBS supported", ...WIFI),
    titled("Dual LTE router", LTE),
    beside("Mode", "B2+B66", LTE),
    beside("Result", "SAR required"),
  ]);
  passes([
    titled("Not for use with an external amplifier"),
    titled("Power measured with the external amplifier"),
    titled("Must not be co-located with another transmitter"),
    titled("Evaluate again if co-located with another transmitter"),
    titled("Co-located with another transmitter", "P,A,2450,20,5", "P,B,915,20,5"),
    titled("MLO: no", ...WIFI),
    titled("Wi-Fi 7 with MLO", "P,Low,2450,20,5", "P,High,5500,20,5"),
    titled("Dual LTE antennas for receive diversity", LTE),
    beside("Result", "SAR not required"),
  ]);
});

describe("a harmless word beside a figure of another kind", () => {
  const noted = (note: string) => [HEADER, ROW, `Note: ${note}`];
  holds([
    noted("the high-power version is 34 dBm"),
    noted("the high-power version is 2.5 W"),
    noted("the long-range version is 34 dBm"),
    noted("the battery version is 34 dBm"),
    noted("the wide-band option is 9 dBi"),
    beside("Comments", "PoE SKU is 34 dBm"),
  ]);
  passes([
    noted("the mast is 10 m high"),
    noted("battery heater 5 W"),
    noted("dynamic range 90 dB"),
    noted("sensitivity -95 dBm"),
  ]);
});

describe("a result in other words", () => {
  const atDistance = (heading: string, cell: string) => beside(`Distance (cm),${heading}`, `20,${cell}`);
  holds([
    ...["Does not pass", "Not OK", "NOK", "No", "✗", "不合格", "Pass (5 cm)"].map((cell) =>
      atDistance("Result", cell),
    ),
    atDistance("Margin", "add 6 dB"),
    atDistance("Safe distance (cm)", "40"),
  ]);
  passes(["OK", "Pass at 20 cm", "Pass (limit 1 mW/cm2)", "N/A"].map((cell) => atDistance("Result", cell)));
});

describe("a closing line under the radios", () => {
  const closed = (line: string) => [
    "Radio,Product,Frequency (MHz),Power (dBm),Gain (dBi)",
    "A,P,2450,30,5",
    line,
  ];
  passes(
    [
      "Conclusion: PASS",
      "Prepared by the lab",
      "Remark: worst case shown.",
      "End of report",
      "S = PG/(4 pi R^2)",
    ].map(closed),
  );
  holds([closed("Conclusion: FAIL")]);

  it("is refused if it may be a radio, and a sentence is not offered as a radio's name", async () => {
    expect((await judge(closed("Radar: TBD"))).verdicts).toEqual({ P: "invalid" });
    const { verdicts, questions } = await judge(closed("A radar is still to be added."));
    expect([verdicts, questions]).toMatchObject([{ P: "invalid" }, [{ choices: [{ label: "Ignore it" }] }]]);
  });
});

describe("a quantity", () => {
  it.each(
    [
      ...["Qty 2", "Quantity,2", "LTE module qty: 2", "Two units per pole"].map((title) =>
        titled(title, LTE),
      ),
      beside("Remark", "Qty 2"),
      [HEADER, "P,LTE x2,1900,30,5"],
      [HEADER, "P,Radio 1+2,1900,30,5"],
      ["Part,Qty", "LTE module,2", HEADER, LTE],
    ].map(named),
  )("is tried as a count in %s", async (_, lines) => {
    // Two correlated chains give four times as much.
    const results = await underEachChoice(lines, "verdict");
    expect(results.map(({ ratios }) => ratios.P)).toEqual([0.6291, 2.516]);
  });
  passes([
    ...["Qty 1", "Sample quantity: 2", "Qty 500"].map((title) => titled(title)),
    ["Part,Qty", "Screw,4", HEADER, ROW],
  ]);
});

describe("a figure that the rows lack", () => {
  it.each([
    [titled("add 2.15 for dBi"), 1.032],
    [beside("Ground", "Yes"), 1.611],
    [beside("Ground bounce", "2.56"), 1.611],
  ])("takes %j to %d by its likeliest choices", async (lines, ratio) => {
    expect((await judge(lines)).verdicts).toEqual({ P: "review" });
    expect((await judgeWithLikeliest(lines)).ratios).toEqual({ P: ratio });
  });

  it("is offered as the separation under a bare Range", async () => {
    const { answers } = await judgeWithLikeliest(beside("Range (cm)", "5"));
    expect(answers).toEqual({ columns: { "Range (cm)": "distance_cm" } });
  });

  holds([
    beside("Range (cm)", "5"),
    titled("Range: 50 mm"),
    titled("Powers exclude tune-up"),
    beside("External PA", "Yes"),
  ]);
  passes([
    ["add 2.15 for dBi", HEADER.replace("dBi", "dBd"), "P,A,2450,20,5"],
    ["Powers exclude tune-up", ...beside("Tolerance (dB)", "1")],
    beside("Ground", "No"),
    beside("Ground", "0"),
    beside("Ground plane", "Yes"),
    beside("Chassis ground", "Yes"),
    beside("Range (m)", "100"),
    beside("Range (cm)", "20"),
    beside("Read range (cm)", "5"),
  ]);
});

describe("a note that says more than the rows", () => {
  const QUARTER = beside("Duty cycle (%)", "25");
  const MODEM = "P,LTE,2600,23,5";
  const BY_MODE = [HEADER.replace("Radio", "Radio,Mode"), "P,WWAN,LTE B41,2600,23,5"];
  holds([
    ...["Duty cycle 100%", "Sends at 100% duty cycle", "Duty cycle: 50%"].map((note) => [note, ...QUARTER]),
    [`${QUARTER[0]},Remark`, `${QUARTER[1]},100% duty`],
    ...[
      "Duty Cycle (%): 80",
      "Duty cycle: 0.8",
      "Duty factor = 1",
      "Duty cycle: 80 percent",
      "Duty cycle up to 0.9",
      "Duty cycle: 80% (see test report 123)",
      "Maximum duty cycle is 100% (test mode and normal operation)",
      "Firmware 2.0 raises duty cycle from 25% to 80%",
      "Note: The EUT can transmit continuously.",
    ].map((note) => [note, ...QUARTER]),
    ...["Duty cycle 80%", "The duty cycle of LoRa is 100%"].map((note) => [
      note,
      ...beside("Duty cycle (%)", "25", "P,LoRa,915,30,5"),
      "P,BT,2402,4,0,100",
    ]),
    titled("Power unit: Watt"),
    ...["Supports Power Class 2", "PC2 supported", "High Power UE supported"].map((note) =>
      titled(note, MODEM),
    ),
    titled("HPUE supported", MODEM, "P,WiFi,2450,27,0"),
    ...["GSM850,830,30,0", "LTE B38,2600,26,0"].map((other) => [
      "B41 supports HPUE",
      ...BY_MODE,
      `P,WWAN,${other}`,
    ]),
    [BY_MODE[0], "P,WWAN,LTE B41 HPUE,2600,23,5"],
    ...["±2", "+/-2"].map((cell) => beside("Power margin (dB)", cell)),
    beside("Power margin", "3"),
    titled("Power in watts"),
    titled("Note: all powers are given in W"),
    titled("HPUE supported", MODEM),
    beside("HPUE", "Yes", MODEM),
    beside("Power margin (dB)", "3"),
  ]);
  passes([
    titled("Duty cycle 100%"),
    ["Duty cycle 100%", ...QUARTER, "P,B,915,10,0,100"],
    ...["Duty cycle 25%", "Duty cycle 10%", "Tested at 100% duty cycle"].map((note) => [note, ...QUARTER]),
    ...[
      "Duty cycle: 0.25",
      "Duty cycle (%): 1",
      "Duty factor (dB): 0",
      "The EUT was set to transmit continuously",
    ].map((note) => [note, ...QUARTER]),
    ["B41 supports HPUE", ...BY_MODE, "P,WWAN,LTE B41 HPUE,2600,26,5"],
    titled("Bluetooth power class 2", MODEM),
    titled("P = power in watts"),
    ["Power in watts", HEADER.replace("dBm", "W"), "P,A,2450,1,5"],
    titled("HPUE supported", "P,LTE,2600,26,5"),
    titled("HPUE is not supported", MODEM),
    beside("HPUE", "No", MODEM),
    // 10 log 0.6291, and the limit beside it less the power.
    beside("Power margin (dB)", "2.0"),
    beside("Power limit (dBm),Power margin (dB)", "36,6"),
  ]);

  it.each([
    // 30 W, and 33 dBm, into 5 dBi.
    [titled("Power in watts"), 18.87],
    [beside("Power margin (dB)", "3"), 1.255],
  ])("takes %j to %d by its likeliest choices", async (lines, ratio) => {
    expect((await judgeWithLikeliest(lines)).ratios).toEqual({ P: ratio });
  });
});

describe("densities of the sheet's own", () => {
  // 0.3153 mW/cm² each.
  const printing = (first: string, second: string, radio = "B") => [
    ...beside("Power density (mW/cm2)", first, "P,A,2450,27,5"),
    `P,${radio},2450,27,5,${second}`,
  ];
  holds([
    printing("0.63", "0.63"),
    printing("0.315", "0.8"),
    titled('"Power density = 1.26 mW/cm2, limit = 1 mW/cm2"'),
    titled("S = 12.6 W/m2 > 10 W/m2"),
    titled("Power density (mW/cm2),1.26"),
    ["Limit: 1.0 mW/cm2", ...WORKERS],
  ]);
  passes([
    printing("0.315", "0.315"),
    printing("0.4", "0.4"),
    printing("0.63", "0.63", "A"),
    ...["Power density = 0.629 mW/cm2", "Limit: 1 mW/cm2", "Occupational limit: 5 mW/cm2"].map((note) =>
      titled(note),
    ),
    titled("S = 1 mW/cm2", "P,A,915,27,5"),
    ...["Limit: 5 mW/cm2", "Power density = 2.505 mW/cm2"].map((note) => [note, ...WORKERS]),
  ]);
});

describe("a result of the sheet's own", () => {
  holds([
    beside("Margin (dB)", "-1.2"),
    beside("Margin", "−0.26"),
    beside("Margin (%)", "-26"),
    beside("Safe distance (cm)", "31.7"),
    beside("Result", "FAIL*"),
    beside("Status", "Fail"),
    beside("Within limit", "No"),
    beside("Remark", "Exceeds limit"),
    titled("Conclusion: the device does not comply"),
  ]);
  passes([
    beside("Margin (dB)", "2.0"),
    // Result less limit: 10 log 0.6291, and 0.6291 − 1.
    beside("Margin (dB)", "-2.01"),
    beside("Margin (mW/cm2)", "-0.371"),
    beside("Power limit (dBm),Margin (dB)", "33,-3"),
    // RSS-102 allows 0.5424 mW/cm² at 2450 MHz.
    beside("ISED margin (dB)", "-0.64"),
    beside("Safe distance (cm)", "21.5"),
    beside("Link margin (dB)", "-5"),
    beside("Safe distance (cm)", "15.9"),
    beside("Safety distance (cm)", "25"),
    titled("Verdict: fail if the ratio is above one"),
  ]);

  it("holds no other product where one fails", async () => {
    const { verdicts } = await judge(titled("Result: Fail", ROW, "Q,A,2450,36,5"));
    expect(verdicts).toEqual({ P: "pass", Q: "fail" });
  });
});

describe("occupational rows", () => {
  holds([
    ["General public exposure", ...WORKERS],
    ["Limits for General Population/Uncontrolled Exposure", ...WORKERS],
    ["Environment:,Uncontrolled", ...WORKERS],
    [`${WORKERS[0]},Remark`, `${WORKERS[1]},in a public area`],
    [`${WORKERS[0]},Limit (mW/cm2)`, `${WORKERS[1]},1.0`],
  ]);
  passes([
    titled("General public exposure"),
    ...[
      "Not accessible to the general public",
      "The general public is kept out",
      "Occupational and general population limits",
      "Uncontrolled copy",
    ].map((title) => [title, ...WORKERS]),
    [`${WORKERS[0]},Limit (mW/cm2)`, `${WORKERS[1]},5.0`],
  ]);
});

describe("a product named as a total or a note is", () => {
  const BANDS = "Product,Radio,Band,Power (dBm),Gain (dBi)";
  it.each(
    [
      [HEADER, "P,A,2450,20,5", "Total,A,2450,20,18"],
      [HEADER, "P,A,2402-2480,10,5", "P,B,2402-2480,10,5", "Total,A,2402-2480,20,18"],
      [BANDS, "P,A,BLE,23,2", "Total,B,LTE Band 2,23,15"],
      [BANDS, "Total,B,LTE Band 2,23,15", "P,A,BLE,23,2"],
    ].map(named),
  )("judged in %s", async (_, lines) => {
    expect((await judge(lines)).ratios).toMatchObject({ Total: 1.255 });
  });

  it.each([
    ["Note", [HEADER, ROW, "Note,B,TBD,TBD,TBD"]],
    ["Note", [HEADER, "Note,B,,,", "Note,A,2450,10,0"]],
    ["Total", [HEADER, "Total,B,,10,", "Total,A,2450,10,0"]],
    ["Total", [HEADER, ROW, "Total,B,,10,5"]],
  ])("invalid if %s lacks a figure in %j", async (name, lines) => {
    expect((await judge(lines)).verdicts).toMatchObject({ [name]: "invalid" });
  });

  it.each(["Total,A + B,,23,5", "Total,,4350,40,10", "Total,All,,23,", "Note,see the data sheet"])(
    "not made of %s",
    async (line) => {
      const { verdicts } = await judge([HEADER, "P,A,2450,20,5", "P,B,1900,20,5", line]);
      expect(verdicts).toEqual({ P: "pass" });
    },
  );
});
