package dev.backslash.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text of another encoding, as UTF-8. */
final class Utf8Stream extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[8192];
    private byte[] pending = new byte[0];
    private int position;

    Utf8Stream(InputStream stream, Charset charset) {
        reader = new InputStreamReader(stream, charset);
    }

    @Override
    public int read() throws IOException {
        return refill() ? pending[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0 || !refill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, pending.length - position);
        System.arraycopy(pending, position, target, offset, count);
        position += count;
        return count;
    }

    private boolean refill() throws IOException {
        if (position < pending.length) {
            return true;
        }
        int count = reader.read(characters, 0, characters.length - 1);
        if (count < 0) {
            return false;
        }
        if (Character.isHighSurrogate(characters[count - 1])) {
            count += Math.max(0, reader.read(characters, count, 1));
        }
        pending = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
        position = 0;
        return true;
    }
}
