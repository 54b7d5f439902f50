/* Numbers that the portable kernels and their twins share. */
#ifndef VD_DSP_CONSTANTS_H
#define VD_DSP_CONSTANTS_H

/* sin(x pi/2) is within 0.0002 of 1.570627 x - 0.643229 x^3 + 0.072710 x^5. */
enum { SINE_X1_Q14 = 25733, SINE_X3_Q15 = -21077, SINE_X5_Q16 = 4765 };

/* Half-way between two samples, by six-point Lagrange: 150, -25 and 3, over 256. */
enum { HALF_WAY_NEAR_Q15 = 19200, HALF_WAY_MIDDLE_Q15 = -3200, HALF_WAY_FAR_Q15 = 384 };

/* The comb's thresholds, in eighths of a code. They were tuned for luma PSNR on photographs, with
 * hanging dots held to one code. */
enum {
    COMB_SIDE_SPAN = 128,   /* one neighbour this much worse than the other is left out */
    COMB_NOTCH_START = 320, /* when both neighbours differ by this, the notch starts to take over */
    COMB_NOTCH_SPAN = 255,
    COMB_DOUBT_SPAN = 63, /* vertical detail that narrows the chroma band fully */
};

#endif
