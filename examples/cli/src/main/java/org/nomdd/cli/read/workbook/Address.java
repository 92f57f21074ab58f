package org.nomdd.cli.read.workbook;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell's place, such as B7. Rows and columns count from 1. */
record Address(int row, int column) {
    /** The cells from {@code first} to {@code last}, such as B2:C4. */
    record Range(Address first, Address last) {
        static Range parse(String text) {
            int colon = text.indexOf(':');
            Address last = Address.parse(text.substring(colon + 1));
            return new Range(colon < 0 ? last : Address.parse(text.substring(0, colon)), last);
        }
    }

    private static final Pattern FORM = Pattern.compile("\\$?([A-Z]{1,3})\\$?([1-9]\\d{0,6})");
    private static final int LETTERS = 26;

    static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("a cell is beyond the limits of a sheet");
        }
        int column = parts.group(1).chars().reduce(0, (left, letter) -> left * LETTERS + letter - 'A' + 1);
        return new Address(Integer.parseInt(parts.group(2)), column);
    }

    @Override
    public String toString() {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest > 0; rest = (rest - 1) / LETTERS) {
            letters.append((char) ('A' + (rest - 1) % LETTERS));
        }
        return letters.reverse().append(row).toString();
    }
}
