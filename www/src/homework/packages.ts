/** A sheet as files that need nothing else. `packed` is the sheet as a link holds it. */

import { strToU8, zipSync } from "fflate";
import { escapedText, wholePage } from "../embed/snippets";

export function sheetElement(packed: string, attributes = ""): string {
  return `<tuplab-sheet${attributes} z="${packed}"></tuplab-sheet>`;
}

/** `script` is the text of tuplab.js. */
export function offlineSheet(title: string, packed: string, script: string): string {
  return wholePage(title, sheetElement(packed), script, "auto");
}

/** A zip for a course platform, by the content packaging of SCORM 1.2. */
export function scormPackage(title: string, packed: string, script: string): BlobPart {
  // XML has no way to write a control character.
  const name = escapedText([...title.replace(/\p{Cc}/gu, " ")].slice(0, 100).join(""));
  const manifest = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="tuplab-sheet" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${name}</title>
      <item identifier="sheet" identifierref="page">
        <title>${name}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
  const page = wholePage(title, sheetElement(packed, " scorm"), script, "auto");
  return zipSync({ "imsmanifest.xml": strToU8(manifest), "index.html": strToU8(page) });
}
