// For draws that only touch the stencil buffer.
void main() {}
