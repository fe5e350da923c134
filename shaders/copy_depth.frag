#version 330 core
// Copies depth from one map to the same place in another.

uniform sampler2D depths;

void main() {
    gl_FragDepth = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
}
