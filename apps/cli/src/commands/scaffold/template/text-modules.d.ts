// The bundler turns a .txt file into its text.
declare module "*.txt" {
  const text: string;
  export default text;
}
