layout(binding = 0) uniform sampler2D shadow;

in vec2 uv;

out vec4 result;

void main() {
    result = vec4(0.0, 0.0, 0.0, textureLod(shadow, uv, 0.0).r);
}
