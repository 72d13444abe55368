uniform int pass;
uniform float pixelRatio;
flat in vec3 colour;
flat in int style;
in vec3 facing;
out vec4 result;

// How much of this pixel the face's pattern covers: none, rising stripes, dots, a cross-hatch, level stripes,
// a grid or upright stripes.
float ink() {
    vec2 p = gl_FragCoord.xy / (9.0 * pixelRatio);
    vec4 lines = abs(fract(vec4(p.x - p.y, p.x + p.y, p)) - 0.5);
    float gaps[7] = float[](
        1.0, lines.x, length(lines.zw) - 0.08, min(lines.x, lines.y), lines.w, min(lines.z, lines.w), lines.z);
    return 1.0 - smoothstep(0.04, 0.16, gaps[min(style, 6)]);
}

// How much of this pixel is the outline of a curved face, which has no edge there to draw it.
float outline(float towardsEye) {
    float pixelsAway = abs(towardsEye) / (2.0 * length(vec2(dFdx(towardsEye), dFdy(towardsEye))) + 1e-6);
    return (1.0 - smoothstep(0.6, 1.6, pixelsAway / pixelRatio)) * (1.0 - smoothstep(0.3, 0.5, abs(towardsEye)));
}

void main() {
    if (pass == 2) {
        result = vec4(colour, 1.0);
        return;
    }
    vec3 n = normalize(facing);
    vec3 light = normalize(vec3(-0.35, 0.7, 0.62));
    float shade = 0.76 + 0.24 * dot(n, light) + 0.08 * abs(n.z);
    float gloss = 0.1 * pow(max(dot(n, normalize(light + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    float opacity = pass == 1 ? 0.3 : 1.0;
    vec3 lit = min(colour * shade * (1.0 - 0.2 * ink()) + gloss, 1.0);
    result = vec4(lit * (1.0 - 0.6 * outline(n.z)), 1.0) * opacity;
}
