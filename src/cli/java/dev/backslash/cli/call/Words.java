package dev.backslash.cli.call;

import java.util.ArrayList;
import java.util.List;

/** Splits a batch line into words, and removes their quotes. Inside quotes, a doubled quote stands for one. */
final class Words {
    private Words() {}

    /** Spaces inside quotes or brackets do not split. The quotes stay, since they mark a string. */
    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            if (Character.isWhitespace(line.charAt(at))) {
                at++;
            } else {
                int end = endOfWord(line, at);
                words.add(line.substring(at, end));
                at = end;
            }
        }
        return words;
    }

    private static int endOfWord(String line, int start) {
        int at = start;
        while (at < line.length() && !Character.isWhitespace(line.charAt(at))) {
            char c = line.charAt(at);
            // An apostrophe within a word, as in a file's name or after a bracket, opens nothing.
            boolean opens = at == start || line.charAt(at - 1) == '@' || line.charAt(at - 1) == '=';
            if (opens && isQuote(c)) {
                do {
                    at = after(line, c, at + 1);
                } while (at < line.length() && line.charAt(at) == c);
            } else {
                at = at == start && c == '[' ? after(line, ']', at) : at + 1;
            }
        }
        return at;
    }

    private static int after(String line, char closing, int from) {
        int at = line.indexOf(closing, from);
        if (at < 0) {
            throw Request.usage("the line lacks a closing " + closing);
        }
        return at + 1;
    }

    private static boolean isQuote(char c) {
        return c == '\'' || c == '"';
    }

    static boolean isQuoted(String word) {
        return word.length() >= 2 && isQuote(word.charAt(0)) && word.charAt(word.length() - 1) == word.charAt(0);
    }

    static String unquote(String word) {
        if (!isQuoted(word)) {
            return word;
        }
        String quote = word.substring(0, 1);
        return word.substring(1, word.length() - 1).replace(quote + quote, quote);
    }
}
