/** The bundler embeds the file. */
declare module '*.wasm' {
  const bytes: Uint8Array;
  export default bytes;
}

/** Node's types lack it, and the browser's would bring much else. */
declare const WebAssembly: { instantiate(bytes: Uint8Array, imports: unknown): Promise<{ instance: unknown }> };
