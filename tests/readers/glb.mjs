// Prints what gltf-validator says of a .glb file, and the volume of each named part, as JSON.
import { readFileSync } from "node:fs";
import validator from "gltf-validator";

const bytes = readFileSync(process.argv[2]);
const { issues } = await validator.validateBytes(new Uint8Array(bytes));
const length = bytes.readUInt32LE(12);
const gltf = JSON.parse(bytes.subarray(20, 20 + length).toString());

const volumes = {};
for (const node of gltf.nodes.filter((own) => own.mesh !== undefined)) {
  const accessor = gltf.accessors[gltf.meshes[node.mesh].primitives[0].attributes.POSITION];
  const start = 28 + length + (gltf.bufferViews[accessor.bufferView].byteOffset ?? 0);
  const corner = (k) => [0, 1, 2].map((axis) => bytes.readFloatLE(start + 12 * k + 4 * axis));
  for (let k = 0; k < accessor.count; k += 3) {
    const [a, b, c] = [k, k + 1, k + 2].map(corner);
    const cross = [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]];
    volumes[node.name] = (volumes[node.name] ?? 0) + (a[0] * cross[0] + a[1] * cross[1] + a[2] * cross[2]) / 6;
  }
}
console.log(JSON.stringify({ problems: issues.messages.filter((issue) => issue.severity < 2), volumes }));
