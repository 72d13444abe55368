// Opens both vertex shaders: finds an entity's look in the palette, or its number when picking.
uniform mat4 matrix;
uniform sampler2D palette;
uniform int pass;
in float entity;
flat out vec3 colour;
flat out int style;

const int HIDDEN = 1;
const int PICK = 2;
const vec4 OFF_SCREEN = vec4(2.0, 2.0, 2.0, 1.0);

// Returns false for an entity that this pass leaves out.
bool lookUp() {
    int id = int(entity);
    ivec2 size = textureSize(palette, 0);
    vec4 look = texelFetch(palette, ivec2(id % size.x, size.y - 1 - id / size.x), 0);
    int bits = int(round(look.a * 255.0));
    style = bits & 127;
    colour = pass == PICK ? vec3((ivec3(id + 1) >> ivec3(0, 8, 16)) & 255) / 255.0 : look.rgb;
    return pass != HIDDEN || bits >= 128;
}
