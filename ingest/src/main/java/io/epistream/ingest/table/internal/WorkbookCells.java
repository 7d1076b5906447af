package io.epistream.ingest.table.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Spells a workbook's cells, with the texts and the number formats that its sheets share. */
final class WorkbookCells {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.");
    private static final Pattern DATE_PART = Pattern.compile("(?i)yy|d|mmm");
    /** How a workbook writes a character that XML cannot hold, such as a carriage return. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    /** A spreadsheet keeps 15 digits; the rest are binary rounding. */
    private static final MathContext DIGITS = new MathContext(15);
    /** A spreadsheet's limit on a number format, and far more than any number needs. */
    private static final int MAX_LENGTH = 255;

    private final Budget budget;
    private final LocalDate epoch;
    private final List<String> shared = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();

    /** Days count from 1899-12-30, or from 1904-01-01 in workbooks from old Macs. */
    WorkbookCells(Budget budget, boolean from1904) {
        this.budget = budget;
        epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** Gathers the runs of one text, without the phonetic guide that Japanese workbooks add. */
    static final class RichText {
        private static final int MAX_CHARACTERS = 1 << 20;

        private final StringBuilder runs = new StringBuilder();
        private boolean phonetic;

        void start(String element) {
            phonetic |= element.equals("rPh");
        }

        void end(String element, CharSequence text) {
            phonetic &= !element.equals("rPh");
            if (!phonetic && (element.equals("t") || element.equals("v"))) {
                Objects.checkIndex(runs.append(text).length(), MAX_CHARACTERS);
            }
        }

        /** The text so far. The next one starts empty. */
        String take() {
            String text = runs.toString();
            runs.setLength(0);
            return text.contains("_x")
                    ? ESCAPE.matcher(text)
                            .replaceAll(code ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                    : text;
        }
    }

    WorkbookParts.Visitor sharedTexts() {
        RichText rich = new RichText();
        return new WorkbookParts.Visitor() {
            @Override
            public void start(String element, UnaryOperator<String> attributes) {
                rich.start(element);
            }

            @Override
            public void end(String element, CharSequence text) {
                rich.end(element, text);
                if (element.equals("si")) {
                    String whole = rich.take();
                    budget.hold(Budget.OBJECT_BYTES + (long) whole.length());
                    shared.add(whole);
                }
            }
        };
    }

    WorkbookParts.Visitor styles() {
        Map<Integer, Boolean> ownFormats = new HashMap<>();
        return new WorkbookParts.Visitor() {
            private boolean ofCells;
            private int style;

            @Override
            public void start(String element, UnaryOperator<String> attributes) {
                ofCells |= element.equals("cellXfs");
                if (element.equals("numFmt")) {
                    budget.hold(Budget.OBJECT_BYTES);
                    String format = StringUtils.left(attributes.apply("formatCode"), MAX_LENGTH);
                    ownFormats.put(
                            number(attributes.apply("numFmtId")),
                            DATE_PART
                                    .matcher(LITERALS.matcher(format).replaceAll(""))
                                    .find());
                } else if (ofCells && element.equals("xf")) {
                    int id = number(attributes.apply("numFmtId"));
                    dateStyles.set(style++, ownFormats.getOrDefault(id, isBuiltInDate(id)));
                }
            }

            @Override
            public void end(String element, CharSequence text) {
                ofCells &= !element.equals("cellXfs");
            }
        };
    }

    /** An attribute that is zero where it is left out. */
    static int number(String attribute) {
        return attribute.isEmpty() ? 0 : Integer.parseInt(attribute.strip());
    }

    /** The built-in date formats have the numbers 14 to 17 and 22, and in East Asia 27 to 36 and 50 to 58. */
    private static boolean isBuiltInDate(int id) {
        return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }

    /** A cell's text. An ISO date, an error and a formula's text are given as they are stored. */
    String text(String type, int style, String stored) {
        if (stored.isBlank()) {
            return "";
        }
        return switch (type) {
            case "s" -> shared.get(number(stored));
            case "b" -> Boolean.toString(isTrue(stored));
            case "", "n" -> stored.length() > MAX_LENGTH ? stored : spell(stored.strip(), dateStyles.get(style));
            default -> stored;
        };
    }

    static boolean isTrue(String stored) {
        return stored.equals("1") || stored.equalsIgnoreCase("true");
    }

    private String spell(String stored, boolean date) {
        BigDecimal number;
        try {
            number = new BigDecimal(stored);
        } catch (NumberFormatException noNumber) {
            return stored;
        }
        if (Math.abs((long) number.scale()) > 100) {
            return number.toString();
        }
        return date && Math.abs(number.doubleValue()) < 1e6
                ? epoch.plusDays(number.longValue()).toString()
                : NumberReader.unmistakable(
                        number.round(DIGITS).stripTrailingZeros().toPlainString());
    }
}
