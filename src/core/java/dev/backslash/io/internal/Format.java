package dev.backslash.io.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The file formats, and how each is recognised. */
enum Format {
    MATRIX_MARKET,
    MAT,
    OCTAVE_TEXT,
    CSV,
    TSV,
    SPACED;

    private static final Map<String, Format> EXTENSIONS = Map.of(
            "mtx",
            MATRIX_MARKET,
            "mm",
            MATRIX_MARKET,
            "mat",
            MAT,
            "txt",
            OCTAVE_TEXT,
            "csv",
            CSV,
            "tsv",
            TSV,
            "dat",
            SPACED);

    /** Also a banner that is misspelt, whose file would otherwise pass for a table. */
    private static final Pattern BANNER = Pattern.compile(
            "^[ \\t\"]*+%++[ \\t]*+matrix[ _]?market[ \\t]++(?:matrix|vector)\\b|^[ \\t]*+%%matrix|\\A%%.{0,40}matrix (?:coordinate|array)",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private static final Pattern VARIABLE = Pattern.compile(
            "^[ \\t]*+[#%][ \\t]*+name:.*+\\s*+[#%][ \\t]*+type:", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    private static final Pattern NO_VARIABLES = Pattern.compile("# Created by (?:Octave|Backslash).*+\\s*+");
    private static final String SAVE_AGAIN = ", which Backslash does not read; load it in Octave or MATLAB"
            + " and save it again with save(\"-v7\", FILE)";

    private static @Nullable Format ofExtension(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String plain = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        int dot = plain.lastIndexOf('.');
        return dot < 0 ? null : EXTENSIONS.get(plain.substring(dot + 1));
    }

    static boolean isKnown(String name) {
        return ofExtension(name) != null;
    }

    static Format ofName(Path path) {
        Format format = ofExtension(path.toString());
        if (format == null) {
            throw Destination.refuse(
                    path,
                    "the extension names no format; use .mtx, .mat, .txt, .csv, .tsv or .dat, with or without .gz");
        }
        return format;
    }

    /** Any table counts as CSV. A text file is decoded on the way. */
    static Format ofContent(Source source) throws IOException {
        String bytes = source.head();
        if (MatInput.hasHeader(bytes)) {
            if (bytes.charAt(bytes.startsWith("IM", 126) ? 125 : 124) == 2) {
                throw source.refuse("this is a version 7.3 MAT-file (HDF5)" + SAVE_AGAIN);
            }
            return MAT;
        }
        refuseForeign(source, bytes);
        source.decodeText();
        String text = source.head();
        if (text.isBlank() && text.length() < Source.HEAD_BYTES) {
            throw source.refuse("the file is empty");
        }
        Matcher banner = BANNER.matcher(text);
        Matcher variable = VARIABLE.matcher(text);
        int bannerAt = banner.find() ? banner.start() : Integer.MAX_VALUE;
        if ((variable.find() && variable.start() < bannerAt)
                || NO_VARIABLES.matcher(text).matches()) {
            return OCTAVE_TEXT;
        }
        if (bannerAt < Integer.MAX_VALUE || ofExtension(source.path().toString()) == MATRIX_MARKET) {
            return MATRIX_MARKET;
        }
        if (text.indexOf(0) >= 0) {
            throw source.refuse(
                    bytes.startsWith("MATLAB")
                            ? "the header of this MAT-file is damaged or cut short"
                            : "this binary file is in no format that Backslash reads");
        }
        return CSV;
    }

    private static void refuseForeign(Source source, String bytes) {
        if (isVersion4(bytes)) {
            throw source.refuse("this is a version 4 MAT-file" + SAVE_AGAIN);
        }
        if (bytes.startsWith("\211HDF")) {
            throw source.refuse("this is an HDF5 file" + SAVE_AGAIN);
        }
        if (bytes.startsWith("Octave-1-")) {
            throw source.refuse("this is in Octave's binary format" + SAVE_AGAIN);
        }
        if (bytes.startsWith("PK\3\4") || bytes.startsWith("\320\317\021\340")) {
            throw source.refuse("this is a spreadsheet or a zip archive; save the sheet as CSV, or unpack the archive");
        }
        if (bytes.startsWith("\223NUMPY")) {
            throw source.refuse("this is a NumPy file; save it again with scipy.io.savemat or scipy.io.mmwrite");
        }
        boolean tar = bytes.startsWith("ustar", 257) && bytes.indexOf(0) >= 0;
        if (tar
                || bytes.startsWith("1AY&SY", 4)
                || bytes.startsWith("\3757zXZ")
                || bytes.startsWith("(\265/\375")
                || bytes.startsWith("\037\213")) {
            throw source.refuse("this is an archive, or is compressed other than once by gzip; unpack it first");
        }
    }

    /** Five integers: a type code, rows, columns, a flag for complex, and the length of the name. */
    private static boolean isVersion4(String bytes) {
        if (bytes.length() < 22) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1));
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int type = header.order(order).getInt(0);
            int nameLength = header.getInt(16);
            if (type >= 0 && type < 5000 && header.getInt(12) >>> 1 == 0 && nameLength > 1 && nameLength < 256) {
                return true;
            }
        }
        return false;
    }
}
