// The build puts a module's bytes into the script in hexadecimal, so there is nothing to fetch.
declare module "*.wasm" {
  const hexadecimal: string;
  export default hexadecimal;
}
