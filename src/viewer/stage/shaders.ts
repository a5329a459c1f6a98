// All layers look their colours up by cell, so that colouring, filtering and picking change no geometry.

import { channelsOf, HIGHLIGHT } from "../colours.js";

/** The width of the textures that hold a value for each cell or region. */
export const TABLE_WIDTH = 2048;
/** How far beyond the section plane a point is still drawn, so that what lies in the plane stays whole. */
export const SECTION_SLACK = 1e-5;
/** In the palette's alpha: a cell is hidden, takes its colour from elsewhere, or has its own. */
export const Paint = { hidden: 0, plain: 128, own: 255 } as const;

const VERTEX = /* glsl */ `
  uniform sampler2D palette;
  uniform highp sampler2D shifts;
  uniform float firstRegion, explode, pixel, width, bias, fading;
  uniform vec2 viewport;
  uniform vec4 section, ink;
  uniform bool isPicking, isTinted, showsPlain, ignoresFilter;
  attribute vec4 cells;
  attribute float measure;
  flat varying vec4 colour;
  varying float beyond;

  ivec2 placeOf(float index) { return ivec2(int(index) % ${TABLE_WIDTH}, int(index) / ${TABLE_WIDTH}); }
  vec4 paintOf(float cell) { return texelFetch(palette, placeOf(cell), 0); }
  bool isHidden(vec4 paint) { return paint.a < 0.25; }
  bool isOwn(vec4 paint) { return paint.a > 0.75; }
  vec4 regionPaint() { return cells.y < 0.0 ? vec4(0.73, 0.75, 0.79, 0.5) : paintOf(firstRegion + cells.y); }
  vec4 facePaint(float face) {
    vec4 paint = paintOf(face);
    return isOwn(paint) || isHidden(paint) ? paint : regionPaint();
  }
  vec4 codeOf(float cell) {
    int code = int(cell) + 1;
    return vec4(code & 255, (code >> 8) & 255, code >> 16, 255) / 255.0;
  }
  vec3 placed(vec3 point) {
    return cells.y < 0.0 ? point : point + explode * texelFetch(shifts, placeOf(cells.y), 0).xyz;
  }
  // Lines and dots are lifted toward the eye, above the faces that they lie on.
  vec4 project(vec3 point) {
    beyond = dot(point, section.xyz) - section.w;
    vec4 seen = viewMatrix * vec4(point, 1.0);
    seen.z += bias * pixel;
    return projectionMatrix * seen;
  }
  void drop() { gl_Position = vec4(2.0, 2.0, 2.0, 1.0); }

  // Colours a line or a dot, or drops it. A plain one goes with the faces that it bounds.
  void finishMark() {
    vec4 paint = paintOf(cells.x);
    bool hasHost = cells.z < 0.0 ? !isHidden(regionPaint()) : !isHidden(facePaint(cells.z)) || !isHidden(facePaint(cells.w));
    bool isShown = ignoresFilter || (!isHidden(paint) && (isOwn(paint) || (hasHost && (showsPlain || isPicking))));
    float presence = fading > 0.0 ? smoothstep(0.4 * fading, fading, measure / pixel) : 1.0;
    colour = vec4(isTinted && isOwn(paint) ? 0.7 * paint.rgb : ink.rgb, ink.a * presence);
    if (isPicking) colour = codeOf(cells.x);
    if (!isShown || presence < (isPicking ? 0.99 : 0.02)) drop();
  }
`;

const FRAGMENT = /* glsl */ `
  uniform bool isPicking;
  flat varying vec4 colour;
  varying float beyond;
  void cut() { if (beyond > ${SECTION_SLACK}) discard; }
`;

const PLAIN_FRAGMENT = `${FRAGMENT} void main() { cut(); gl_FragColor = colour; }`;

export const FACES = {
  vertexShader: /* glsl */ `${VERTEX}
    uniform float opacity, chosenRegion;
    uniform bool isCap;
    varying vec3 facing;
    void main() {
      gl_Position = project(placed(position));
      // A wall's outer side sinks a little, so that from within a region its own side of the wall is the nearer.
      gl_Position.z -= projectionMatrix[2][2] * measure * width * max(0.5 * pixel, 4e-6);
      facing = mat3(viewMatrix) * normal;
      vec4 paint = facePaint(cells.x);
      // Walls and sheets are what transparency is meant to show.
      colour = vec4((isCap ? regionPaint() : paint).rgb, measure > 0.5 ? 1.0 - pow(1.0 - opacity, 1.8) : opacity);
      if (cells.y == chosenRegion) colour.rgb = mix(colour.rgb, vec3(${channelsOf(HIGHLIGHT).join()}) / 255.0, 0.8);
      if (!isTinted) colour = ink;
      if (isPicking) colour = codeOf(isCap ? firstRegion + cells.y : cells.x);
      if (isHidden(paint) && !ignoresFilter) drop();
    }`,
  fragmentShader: /* glsl */ `${FRAGMENT}
    uniform bool isCap, isTinted;
    uniform float pixelRatio;
    varying vec3 facing;
    void main() {
      cut();
      vec3 n = normalize(facing + vec3(0.0, 0.0, 1e-6));
      #ifdef FLIP_SIDED
        n = -n;
      #else
        if (!gl_FrontFacing) n = -n;
      #endif
      float key = max(dot(n, normalize(vec3(-0.35, 0.75, 0.56))), 0.0);
      float fill = max(dot(n, normalize(vec3(0.75, -0.1, 0.65))), 0.0);
      float light = 0.64 + 0.38 * key + 0.07 * fill + 0.08 * abs(n.z);
      if (isCap) light = mod((gl_FragCoord.x - gl_FragCoord.y) / pixelRatio, 9.0) < 1.5 ? 0.84 : 1.04;
      gl_FragColor = isPicking || !isTinted ? colour : vec4(colour.rgb * light, colour.a);
    }`,
};

/** Four corners a segment, which this spreads to a band of `width` pixels. */
export const BANDS = {
  vertexShader: /* glsl */ `${VERTEX}
    attribute vec3 other;
    uniform float pixelRatio;
    varying float across;
    flat varying float halfWidth;
    void main() {
      gl_Position = project(placed(position));
      vec2 along = normalize((mat3(viewMatrix) * (other - position)).xy + vec2(1e-12, 0.0));
      float side = gl_VertexID % 2 == 0 ? 1.0 : -1.0;
      float size = width + (isTinted && isOwn(paintOf(cells.x)) ? 1.0 : 0.0);
      // One more device pixel makes room for a soft rim.
      halfWidth = 0.5 * (size * pixelRatio + 1.0);
      across = (gl_VertexID % 4 < 2 ? side : -side) * halfWidth;
      gl_Position.xy += (side * vec2(-along.y, along.x) * (size + 1.0 / pixelRatio) - 0.5 * along * size) / viewport;
      finishMark();
    }`,
  fragmentShader: /* glsl */ `${FRAGMENT}
    varying float across;
    flat varying float halfWidth;
    void main() {
      cut();
      gl_FragColor = vec4(colour.rgb, isPicking ? 1.0 : colour.a * clamp(halfWidth - abs(across), 0.0, 1.0));
    }`,
};

/** The same corners as a band, made into an arrowhead at the segment's start. */
export const ARROWS = {
  vertexShader: /* glsl */ `${VERTEX}
    attribute vec3 other;
    void main() {
      bool isTip = gl_VertexID % 4 >= 2;
      vec3 start = isTip ? other : position;
      vec2 span = (mat3(viewMatrix) * ((isTip ? position : other) - start)).xy;
      vec2 along = normalize(span + vec2(1e-12, 0.0));
      float side = gl_VertexID % 2 == 0 ? 1.0 : -1.0;
      gl_Position = project(placed(start));
      gl_Position.xy += (isTip ? 1.4 * along : side * vec2(-along.y, along.x) - along) * width / viewport;
      finishMark();
    }`,
  fragmentShader: PLAIN_FRAGMENT,
};

export const HAIRLINES = {
  vertexShader: `${VERTEX} void main() { gl_Position = project(placed(position)); finishMark(); }`,
  fragmentShader: PLAIN_FRAGMENT,
};

export const DOTS = {
  vertexShader: /* glsl */ `${VERTEX}
    uniform float pixelRatio;
    void main() {
      gl_Position = project(placed(position));
      gl_PointSize = width * pixelRatio;
      finishMark();
    }`,
  fragmentShader: /* glsl */ `${FRAGMENT}
    void main() {
      cut();
      float radius = 2.0 * length(gl_PointCoord - 0.5);
      if (radius > 1.0) discard;
      vec3 ringed = mix(colour.rgb, vec3(1.0), smoothstep(0.66, 0.8, radius));
      gl_FragColor = isPicking ? colour : vec4(ringed, colour.a * (1.0 - smoothstep(0.85, 1.0, radius)));
    }`,
};
