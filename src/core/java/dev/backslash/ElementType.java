package dev.backslash;

/** The type of a matrix's elements. A complex element is stored as its real part, then its imaginary part. */
public enum ElementType {
    /** Real, 64 bits. */
    DOUBLE(false, false),
    /** Real, 32 bits. */
    SINGLE(false, true),
    /** Complex, 64 bits a part. */
    COMPLEX_DOUBLE(true, false),
    /** Complex, 32 bits a part. */
    COMPLEX_SINGLE(true, true);

    private final boolean complex;
    private final boolean single;

    ElementType(boolean complex, boolean single) {
        this.complex = complex;
        this.single = single;
    }

    /** {@return whether an element has an imaginary part} */
    public boolean isComplex() {
        return complex;
    }

    /** {@return whether the precision is single} */
    public boolean isSingle() {
        return single;
    }

    /** {@return the real type of the same precision} */
    public ElementType real() {
        return single ? SINGLE : DOUBLE;
    }

    /** {@return the complex type of the same precision} */
    public ElementType complex() {
        return single ? COMPLEX_SINGLE : COMPLEX_DOUBLE;
    }

    /** {@return the type of a result made from this type and {@code other}: complex or single if either is} */
    public ElementType promote(ElementType other) {
        ElementType real = single || other.single ? SINGLE : DOUBLE;
        return complex || other.complex ? real.complex() : real;
    }

    /** {@return the bytes that one element takes} */
    public int byteSize() {
        return (single ? 4 : 8) * (complex ? 2 : 1);
    }

    /** {@return Octave's {@code eps}: the distance from 1 to the next number of this precision} */
    public double eps() {
        return single ? 0x1p-23 : 0x1p-52;
    }
}
