export {};
const listing = document.createElement("pre");
listing.textContent = JSON.stringify(JSON.parse(document.getElementById("data")?.textContent ?? ""), null, 2);
document.body.append(listing);
