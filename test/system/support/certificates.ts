// Invented certificates, made by OpenSSL for one test run. No key is kept.
import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const PASSWORD = "pässword for a test";

const AUTHORITY = "basicConstraints=critical,CA:TRUE\nkeyUsage=critical,keyCertSign,cRLSign";
const SIGNER = "basicConstraints=CA:FALSE\nkeyUsage=critical,digitalSignature,nonRepudiation";
const KEYS = {
  rsa: "rsa:2048",
  p256: "ec -pkeyopt ec_paramgen_curve:P-256",
  p384: "ec -pkeyopt ec_paramgen_curve:P-384",
};

export function certificateMaker(folder: string) {
  const openssl = (line: string, ...more: string[]) =>
    execFileSync("openssl", [...line.split(" "), ...more], { cwd: folder, stdio: "pipe" });
  writeFileSync(join(folder, "index"), "");
  writeFileSync(
    join(folder, "ca.cnf"),
    "[ca]\ndefault_ca=own\n[own]\ndatabase=index\nnew_certs_dir=.\nrand_serial=yes\ndefault_md=sha256\nunique_subject=no\npolicy=any\n[any]\ncommonName=supplied\n",
  );

  /** Writes ID.pem, ID.key and ID.p12. The last also holds the issuer's chain. With no issuer it signs itself. */
  return function make(
    id: string,
    {
      name = id,
      issuer = "",
      key = "p256",
      isAuthority = false,
      extensions = "",
      from = "2020",
      until = "2045",
      exportAs = "",
    } = {},
  ) {
    writeFileSync(join(folder, "extensions"), extensions || (isAuthority ? AUTHORITY : SIGNER));
    openssl(
      `req -new -utf8 -nodes -newkey ${KEYS[key]} -keyout ${id}.key -out ${id}.csr -subj`,
      `/CN=${name}`,
    );
    const by = issuer ? `-cert ${issuer}.pem -keyfile ${issuer}.key` : `-selfsign -keyfile ${id}.key`;
    const dates = `-startdate ${from}0101000000Z -enddate ${until}0101000000Z`;
    openssl(
      `ca -batch -notext -config ca.cnf -extfile extensions ${by} ${dates} -in ${id}.csr -out ${id}.pem`,
    );
    for (const file of [`${id}.pem`, ...(issuer ? [`${issuer}.chain`] : [])])
      appendFileSync(join(folder, `${id}.chain`), readFileSync(join(folder, file)));
    openssl(
      `pkcs12 -export ${exportAs} -inkey ${id}.key -in ${id}.chain -out ${id}.p12 -passout`.replace(
        "  ",
        " ",
      ),
      `pass:${PASSWORD}`,
    );
  };
}
