package io.epistream.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.epistream.ingest.table.internal.Gzip;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Damages a file at random. Bytes are handled as Latin-1 text. */
final class Mutations {
    /** Sizes as the formats store them: varints, and 32 bits in both orders. */
    private static final List<String> SIZES = List.of(
            "\0",
            "\1",
            "\177",
            "\377",
            "\377\377\3",
            "\200\200\200\20",
            "\200\200\200\200\4",
            "\201\200\200\200\1",
            "\376\377\377\377\17",
            "\377\377\377\377\377\377\377\377\177",
            "\377\377\377\177",
            "\177\377\377\377",
            "\377\377\377\377",
            "\0\0\0\20",
            "\374\200\200\200\40");

    private static final List<String> WORDS = List.of(
            "",
            "0",
            "-1",
            "1048576",
            "2147483647",
            "99999999999999999999",
            "1e999999999",
            "XFD1",
            "XFD1048576",
            "ZZZZZZ2",
            "A1",
            "_x000D_",
            "&#10;",
            "\\n",
            "s",
            "d",
            "[",
            "{");
    private static final Pattern WORD = Pattern.compile("(?<=[\">:])[\\w.-]++(?=[\"<:,}])");
    private static final Pattern TAG =
            Pattern.compile("<(\\w+)[^>]*/>|<(c|row|si)\\b.*?</\\2>|</?\\w+>| \\w+=\"[^\"]*\"|\\{[^{}]*},");

    private final Random random;

    Mutations(long seed) {
        // Neighbouring seeds would otherwise start with nearly the same draw.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** An archive is mostly damaged inside and packed again, since its checksum would refuse nearly all else. */
    byte[] of(byte[] file) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        boolean inside = random.nextInt(4) > 0;
        if (inside && file[0] == 'P' && file[1] == 'K') {
            Map<String, byte[]> parts = new LinkedHashMap<>();
            try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(file))) {
                for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                    parts.put(entry.getName(), in.readAllBytes());
                }
            }
            List<String> names = parts.keySet().stream()
                    .filter(name -> !name.matches(".*(theme|docProps).*"))
                    .toList();
            List<String> sheets =
                    names.stream().filter(name -> name.contains("worksheets")).toList();
            String victim = any(sheets.isEmpty() || random.nextBoolean() ? names : sheets);
            try (ZipOutputStream out = new ZipOutputStream(packed)) {
                for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                    out.putNextEntry(new ZipEntry(part.getKey()));
                    out.write(part.getKey().equals(victim) ? damaged(part.getValue(), true) : part.getValue());
                }
            }
        } else if (inside && Gzip.matches(file)) {
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(damaged(Gzip.unpack("sample", file, Integer.MAX_VALUE), true));
            }
        } else {
            return damaged(file, false);
        }
        return packed.toByteArray();
    }

    private byte[] damaged(byte[] whole, boolean isText) {
        StringBuilder file = new StringBuilder(new String(whole, ISO_8859_1));
        for (int changes = 1 + random.nextInt(3); changes > 0 && !file.isEmpty(); changes--) {
            int at = random.nextInt(file.length());
            String size = any(SIZES);
            switch (isText && random.nextInt(5) > 0 ? 5 + random.nextInt(2) : random.nextInt(5)) {
                case 0 -> file.setCharAt(at, (char) (file.charAt(at) ^ (1 << random.nextInt(8))));
                case 1 -> file.setCharAt(at, (char) random.nextInt(256));
                case 2, 3 -> file.replace(at, at + size.length(), size);
                case 4 -> file.replace(at, at + 1, size);
                case 5 -> replace(file, WORD, word -> any(WORDS));
                default ->
                    replace(file, TAG, tag -> tag.length() > 1000 ? "" : tag.repeat(any(List.of(0, 0, 0, 2, 2, 300))));
            }
        }
        return file.toString().getBytes(ISO_8859_1);
    }

    private void replace(StringBuilder file, Pattern pattern, UnaryOperator<String> change) {
        List<MatchResult> found = pattern.matcher(file.toString()).results().toList();
        if (!found.isEmpty()) {
            MatchResult match = any(found);
            file.replace(match.start(), match.end(), change.apply(match.group()));
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
