// What a material needs; see render/geometry/styles.py. A GPU skips a branch for nothing, so one
// program serves every material. A software renderer cannot, so there they are compiled in.

#ifdef FIXED_FEATURES
const int features = FIXED_FEATURES;
#else
uniform int features;
#endif

const int COLOUR_MAP = 1, EMISSION_MAP = 2, OCCLUSION_MAP = 4, EMISSIVE = 8, UNLIT = 16;
const int FACE_NORMALS = 32, FOLDED_UVS = 64, BLEND = 128;

#define HAS(feature) ((features & feature) != 0)
