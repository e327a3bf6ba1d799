package dev.backslash.io.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Octave's strings, which are bytes, as Java's. */
final class Strings {
    static final String TOO_LONG = "text past the limit of " + (Limits.TEXT_BYTES >> 20) + " MiB";

    private Strings() {}

    /** As UTF-8 if it is that, otherwise as Latin-1, which loses no byte. */
    static String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    static int utf8Length(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
