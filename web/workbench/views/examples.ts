interface Example {
  readonly title: string;
  readonly about: string;
  readonly name: string;
  readonly text: string;
  readonly findsGains?: boolean;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: "A gateway that fails in Canada",
    about: "Three radios. Apply a suggested fix, and download the exhibit.",
    name: "invented-gateway.csv",
    text: `Product,Transmitter,Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)
Invented gateway,LTE,Band 12,699-716,24,4,20
Invented gateway,LTE,Band 2,1850-1910,24,5,20
Invented gateway,LoRa,US915,902-928,27,2,20
Invented gateway,Wi-Fi,2.4 GHz,2412-2462,20,3,20
Invented gateway,Wi-Fi,5 GHz,5180-5825,19,4.5,20
`,
  },
  {
    title: "A vehicle with four antennas",
    about: "Two are too close together. Drag one across the map.",
    name: "invented-vehicle.csv",
    text: `Product,Transmitter,Antenna,Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),X (cm),Y (cm),Z (cm),Azimuth (deg),H beamwidth (deg),Antenna length (cm),Antenna width (cm)
Invented van,LTE,Roof fin,Band 12,699-716,24,4.5,20,0,-60,200,,,8,
Invented van,LTE,Roof fin,Band 2,1850-1910,24,5,20,0,-60,200,,,8,
Invented van,LoRa,Roof whip,US915,902-928,26.5,3,20,15,-60,200,,,16,
Invented van,Wi-Fi,Rear panel,2.4 GHz,2412-2462,22,9,20,0,-150,180,180,70,12,12
Invented van,V2X,Windscreen,5.9 GHz,5895-5925,23,6,20,0,60,170,0,120,4,4
`,
  },
  {
    title: "A lab's table",
    about: "No gain, and no name for the radio. Answer two questions.",
    name: "invented-lab-table.csv",
    text: `Channel,Frequency (MHz),Output power (dBm),Separation (cm)
Low,2402,7.5,20
Middle,2440,8.2,20
High,2480,7.9,20
`,
  },
  {
    title: "A wristband in three markets",
    about: "Worn on the body. Confirm Canada's limits, and it passes.",
    name: "invented-wristband.csv",
    text: `Product,Transmitter,Frequency (MHz),Power (dBm),Tolerance (dB),Gain (dBi),Body part,Distance (mm),Rules
Invented wristband,Bluetooth,2402-2480,-2,1,-3,wrist,5,fcc;ised;eu
`,
  },
  {
    title: "A module's highest gains",
    about: "No antenna yet. Find the gains that integrators may use.",
    name: "invented-module.csv",
    findsGains: true,
    text: `Product,Transmitter,Band,Frequency (MHz),Power (dBm),Distance (cm)
Invented module,LTE,Band 2,1850-1910,25,20
Invented module,LTE,Band 12,699-716,25,20
Invented module,Wi-Fi,2.4 GHz,2412-2462,18,20
`,
  },
  {
    title: "A starter sheet",
    about: "The usual headings, and one row to type over.",
    name: "inventory.csv",
    text: `Product,Transmitter,Mode,Frequency (MHz),Power (dBm),Tolerance (dB),Gain (dBi),Duty cycle (%),Distance (cm)
Invented product,Bluetooth,LE,2402-2480,8,1,2,100,20
`,
  },
];
