/** A file's bytes, gzipped and in Base64; see build/inline.ts. */
declare module "*?gzip-base64" {
  const text: string;
  export default text;
}
