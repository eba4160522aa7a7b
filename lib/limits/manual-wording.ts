// The built-in sentences of a manual's RF safety statement.

export type Sentence = keyof typeof WORDING.en;

/** Any sentence may use these. Otherwise it must have exactly the placeholders of the built-in sentence. */
export const COMMON_PLACEHOLDERS = ["{product}", "{standard}", "{bodyParts}"];
export const PLACEHOLDER = /\{([^{}]*)\}/g;

export const WORDING = {
  en: {
    heading: "Exposure to radio-frequency energy",
    complies:
      "{product} meets the limits of {standard} for the general public's exposure to radio-frequency energy.",
    compliesForWorkers:
      "{product} meets the limits of {standard} for workers' exposure to radio-frequency energy. It is only for people who know of their exposure and can control it.",
    distance: "Install and use it so that the public stays at least {distance} from its antennas.",
    workerDistance:
      "Workers who know of their exposure and can control it must stay at least {distance} from its antennas.",
    antennaDistance: "With {antenna}, the public must stay at least {distance} away.",
    antennaWorkerDistance:
      "With {antenna}, workers who know of their exposure and can control it must stay at least {distance} away.",
    portable:
      "It was evaluated for use close to {bodyParts}. Keep its antennas at least {distance} from {bodyParts}.",
    contact: "It was evaluated for use against {bodyParts}. Wear or hold it only as this manual describes.",
    limb: "Do not wear or carry it on the head or trunk while it transmits.",
    notHead: "Do not hold or wear it at the head while it transmits.",
    notTrunk: "Do not wear or carry it on the trunk while it transmits.",
    implant: "It was evaluated only for use as an implant.",
    scenarios:
      "It was evaluated with no more than these transmitting at the same time: {combinations}. Do not set it up to transmit in any other combination.",
    neverTogether:
      "It was evaluated with these never transmitting at the same time: {combinations}. Do not set it up so that they can.",
    talkTime: "Do not transmit for more than this share of the time: {duties}.",
    apartDistance:
      "It is exempt from routine evaluation because each source is within the threshold of {power}, and its antennas are at least {distance} apart. Do not bring them closer together.",
    antennas:
      "It was evaluated with these antennas: {antennas}. Do not use one of another type or with more gain.",
    placement:
      "The result holds only with the antennas installed as follows. Positions are those of their centres, with x to the right, y to the front and z up. Azimuth runs clockwise from the front, seen from above, and tilt is downwards. Distances are from an antenna's nearest part. Do not move, turn or tilt an antenna, or use one of another size or pattern.",
    guardedFeed: "Nobody must be able to get between the feed and the reflector of {antenna}.",
    boundary:
      "So installed, it is within the public's limits everywhere outside a box that reaches this far from the outermost antennas: {distances}.",
    workerBoundary: "The box for workers who know of their exposure and can control it reaches {distances}.",
    nearField:
      "A box also takes in the antennas' whole near field, which is large at low frequencies. It may therefore reach farther than the distances that people must keep, which are given above.",
    colocation:
      "Do not install its antennas together with those of another transmitter, unless the two have been evaluated together.",
  },
  fr: {
    heading: "Exposition à l’énergie radiofréquence",
    complies:
      "{product} respecte les limites d’exposition du grand public à l’énergie radiofréquence selon {standard}.",
    compliesForWorkers:
      "{product} respecte les limites d’exposition des travailleurs à l’énergie radiofréquence selon {standard}. Son usage est réservé aux personnes qui connaissent leur exposition et peuvent la maîtriser.",
    distance:
      "Installez et utilisez cet appareil de façon que le public reste à au moins {distance} de ses antennes.",
    workerDistance:
      "Les travailleurs qui connaissent leur exposition et peuvent la maîtriser doivent rester à au moins {distance} de ses antennes.",
    antennaDistance: "Avec {antenna}, le public doit rester à au moins {distance}.",
    antennaWorkerDistance:
      "Avec {antenna}, les travailleurs qui connaissent leur exposition et peuvent la maîtriser doivent rester à au moins {distance}.",
    portable:
      "Cet appareil a été évalué pour un usage près {bodyParts}. Gardez ses antennes à au moins {distance} {bodyParts}.",
    contact:
      "Cet appareil a été évalué pour un usage au contact {bodyParts}. Portez-le ou tenez-le uniquement comme l’indique ce manuel.",
    limb: "Ne le portez ni à la tête ni sur le tronc lorsqu’il émet.",
    notHead: "Ne le tenez pas et ne le portez pas à la tête lorsqu’il émet.",
    notTrunk: "Ne le portez pas sur le tronc lorsqu’il émet.",
    implant: "Cet appareil a été évalué uniquement pour un usage en tant qu’implant.",
    scenarios:
      "Cet appareil a été évalué avec, au plus, les émissions simultanées suivantes : {combinations}. Ne le configurez pour aucune autre combinaison.",
    neverTogether:
      "Cet appareil a été évalué sans que les émissions suivantes soient jamais simultanées : {combinations}. Ne le configurez pas de façon qu’elles puissent l’être.",
    talkTime: "N’émettez pas pendant plus de cette part du temps : {duties}.",
    apartDistance:
      "Cet appareil est exempté de l’évaluation courante, car chaque source respecte le seuil de {power} et ses antennes sont espacées d’au moins {distance}. Ne les rapprochez pas.",
    antennas:
      "Cet appareil a été évalué avec les antennes suivantes : {antennas}. N’utilisez aucune antenne d’un autre type ou de gain supérieur.",
    placement:
      "Ce résultat ne vaut que si les antennes sont installées comme suit. Les positions sont celles de leurs centres, x étant vers la droite, y vers l’avant et z vers le haut. L’azimut se compte depuis l’avant, dans le sens horaire vu de dessus, et l’inclinaison vers le bas. Les distances se mesurent depuis la partie la plus proche d’une antenne. Ne déplacez, ne tournez et n’inclinez aucune antenne, et n’en utilisez aucune dont la taille ou le diagramme diffère.",
    guardedFeed: "Personne ne doit pouvoir se placer entre la source et le réflecteur de {antenna}.",
    boundary:
      "Ainsi installé, cet appareil respecte les limites pour le public partout hors d’un volume rectangulaire qui s’étend, depuis les antennes les plus extérieures, à {distances}.",
    workerBoundary:
      "Pour les travailleurs qui connaissent leur exposition et peuvent la maîtriser, ce volume s’étend à {distances}.",
    nearField:
      "Un tel volume englobe aussi tout le champ proche des antennes, qui est étendu aux basses fréquences. Il peut donc dépasser les distances à respecter, qui sont indiquées plus haut.",
    colocation:
      "N’installez pas ses antennes avec celles d’un autre émetteur, à moins que l’ensemble ait été évalué.",
  },
};

/** With their brackets, and without the common ones. */
export function placeholdersIn(sentence: string): string[] {
  return (sentence.match(PLACEHOLDER) ?? []).filter((each) => !COMMON_PLACEHOLDERS.includes(each));
}
