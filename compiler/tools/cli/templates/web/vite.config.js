import mezzo from "mezzo/vite";

export default { plugins: [mezzo()] };
