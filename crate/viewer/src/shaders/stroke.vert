// A stroke is a segment with round ends, as wide on screen as its style says. A vertex is a stroke of no length.
uniform vec2 size;
uniform float pixelRatio;
uniform float depthPerPixel;
in vec2 corner;
in vec3 start;
in vec3 end;
out vec2 place;
flat out vec2 extent;

void main() {
    bool shown = lookUp();
    vec3 a = (matrix * vec4(start, 1.0)).xyz;
    vec3 b = (matrix * vec4(end, 1.0)).xyz;
    vec2 along = (b.xy - a.xy) * size / 2.0;
    float span = length(along);
    along = span > 1e-4 ? along / span : vec2(1.0, 0.0);

    // A pointer needs a wider target than the eye does, and a vertex must win over its edges.
    bool isVertex = start == end;
    float radius = pixelRatio * (pass == PICK ? (isVertex ? 5.5 : 3.5) : float(style) / 20.0);
    vec2 offset = corner * (radius + 1.0);
    extent = vec2(span, radius);
    place = offset + vec2(corner.x > 0.0 ? span : 0.0, 0.0);

    vec3 point = corner.x > 0.0 ? b : a;
    point.xy += (along * offset.x + vec2(-along.y, along.x) * offset.y) * 2.0 / size;
    point.z -= depthPerPixel * (radius * 1.5 + 1.5);
    gl_Position = shown && radius > 0.0 ? vec4(point, 1.0) : OFF_SCREEN;
}
