package dev.backslash.io.internal;

import dev.backslash.MatrixFileException;
import dev.backslash.TooLargeException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file being read, once and from start to end, so that a pipe serves too. Gzip is undone here. */
final class Source implements Place {
    static final int HEAD_BYTES = 1 << 16;

    private final Path path;
    private final Limits limits;
    private InputStream rest;
    private byte[] head;
    private long size;
    private boolean compressed;
    private boolean warnedOfRounding;

    interface Reading<T> {
        T from(Source source) throws IOException;
    }

    private Source(Path path, InputStream stream) throws IOException {
        this.path = path;
        size = Files.isRegularFile(path) ? Files.size(path) : -1;
        limits = new Limits(size);
        rest = stream;
        head = stream.readNBytes(HEAD_BYTES);
    }

    /** Opens the file, reads it and closes it. Every failure names the file. */
    static <T> T read(Path path, Reading<T> reading) {
        if (path.toString().isEmpty()) {
            throw new MatrixFileException("cannot read: the file's name is empty");
        }
        if (Files.isDirectory(path)) {
            throw new MatrixFileException(path + ": this is a folder, not a file");
        }
        try (InputStream stream = Files.newInputStream(path)) {
            Source source = new Source(path, stream);
            if (!source.startsWith(0x1f, 0x8b)) {
                return reading.from(source);
            }
            try (InputStream inflating = new GZIPInputStream(source.stream(), HEAD_BYTES)) {
                source.compressed = true;
                source.size = -1;
                source.continueWith(inflating);
                return reading.from(source);
            }
        } catch (EOFException | ZipException e) {
            throw new MatrixFileException(path + ": the compressed data is damaged or cut short", e);
        } catch (IOException e) {
            throw new MatrixFileException(path + ": cannot read: " + reason(e), e);
        } catch (TooLargeException e) {
            throw new TooLargeException(path + ": " + e.getMessage());
        } catch (OutOfMemoryError e) {
            // Names, strings and permutations live on the heap, and all that was read is now garbage.
            throw new TooLargeException(path + ": out of memory: the Java heap is too small for this file; raise -Xmx");
        }
    }

    static String reason(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException failure when failure.getReason() != null -> failure.getReason();
            default -> Objects.requireNonNullElse(e.getMessage(), e.toString());
        };
    }

    private void continueWith(InputStream stream) throws IOException {
        rest = stream;
        head = stream.readNBytes(HEAD_BYTES);
    }

    /** Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. */
    void decodeText() throws IOException {
        Charset wide = wideCharset();
        if (wide != null) {
            continueWith(new Utf8Stream(stream(), wide));
        }
        // A tool that adds a mark without looking leaves two.
        for (int marks = 0; marks < 2 && startsWith(0xef, 0xbb, 0xbf); marks++) {
            InputStream stream = stream();
            stream.skipNBytes(3);
            continueWith(stream);
        }
    }

    /** Without a mark, the zero bytes of two ASCII characters tell. */
    private @Nullable Charset wideCharset() {
        if (startsWith(0xff, 0xfe, 0, 0)) {
            return StandardCharsets.UTF_32LE;
        }
        if (startsWith(0, 0, 0xfe, 0xff)) {
            return StandardCharsets.UTF_32BE;
        }
        if (startsWith(0xff, 0xfe) || isAsciiPair(0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(0xfe, 0xff) || isAsciiPair(1) ? StandardCharsets.UTF_16BE : null;
    }

    private boolean isAsciiPair(int low) {
        return head.length >= 4 && head[low] > 0 && head[low + 2] > 0 && head[1 - low] == 0 && head[3 - low] == 0;
    }

    private boolean startsWith(int... bytes) {
        for (int k = 0; k < bytes.length; k++) {
            if (k >= head.length || head[k] != (byte) bytes[k]) {
                return false;
            }
        }
        return true;
    }

    /** The first bytes, one character each. */
    String head() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** All the bytes, the head included. Take it once. */
    InputStream stream() {
        return new SequenceInputStream(new ByteArrayInputStream(head), rest);
    }

    Path path() {
        return path;
    }

    Limits limits() {
        return limits;
    }

    /** Accounts for bytes taken from {@link #stream}. */
    void consumed(Place place, long bytes) {
        if (compressed) {
            limits.inflate(place, bytes);
        }
    }

    /** Refuses a count of values, each a byte at least, that the file is too short for. */
    void requireRoom(Place place, long count) {
        if (size >= 0 && count > size) {
            throw place.refuse(count + " entries are declared, but the file has only " + size + " bytes");
        }
    }

    /** Warns, once, if a value that the file holds as an integer may have been rounded. */
    void checkInteger(double value) {
        if (Math.abs(value) >= 0x1p53 && !warnedOfRounding) {
            warnedOfRounding = true;
            Warnings.warn(new Warning(
                    "backslash:integer-rounded",
                    path + ": integers of 2^53 and above are rounded to double precision"));
        }
    }

    @Override
    public MatrixFileException refuse(String cause) {
        return new MatrixFileException(path + ": " + cause);
    }
}
