package org.nomdd.cli.read.draft;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Unit;
import org.nomdd.cli.read.time.Units;

/** Amounts such as $12, 12 EUR and €3/h. */
public final class Money {
    private static final String CURRENCY =
            "(?:\\p{Lu}{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|kr\\.?|zł)";
    private static final Pattern AMOUNT = Pattern.compile("(?<before>" + CURRENCY + ")?\\h*(?<number>[^\\p{L}/]+?)\\h*"
            + "(?<after>" + CURRENCY + ")?\\h*(?:(?:/|per\\h)\\h*(?<unit>\\p{L}+))?");
    private static final Pattern RATE = Pattern.compile("(?i)(?:/|\\bper\\h)\\h*(\\p{L}+)\\.?$");

    private final Units units;
    private final Map<String, Token> currencies = new HashMap<>();

    Money(Units units) {
        this.units = units;
    }

    /** The unit of time at the end of "$/h" or "EUR per day". */
    public static Optional<Unit> rateUnit(String text) {
        Matcher rate = RATE.matcher(text);
        return rate.find() ? Unit.named(rate.group(1)) : Optional.empty();
    }

    private static Optional<Matcher> amount(Token cell) {
        return Optional.of(cell)
                .filter(text -> !text.isNumber() && text.text().length() <= Limits.NUMBER_LENGTH)
                .map(text -> AMOUNT.matcher(text.text()))
                .filter(Matcher::matches)
                .filter(amount ->
                        amount.group("unit") == null || rateUnit(cell.text()).isPresent());
    }

    /** The number without its currency, or the cell as it is if it is no amount. */
    private static Token number(Token cell) {
        return amount(cell).map(amount -> cell.withText(amount.group("number"))).orElse(cell);
    }

    /** The same, taking note of the unit and of the currency. */
    Token read(Token cell) {
        amount(cell).ifPresent(amount -> {
            rateUnit(cell.text()).ifPresent(unit -> units.stateOfCost(cell, unit));
            String currency = amount.group(amount.group("before") == null ? "after" : "before");
            if (currency != null && currencies.putIfAbsent(currency, cell) == null && currencies.size() == 2) {
                cell.warn("the file has amounts in " + String.join(" and ", new TreeSet<>(currencies.keySet()))
                        + "; they are added as they are, without a rate of exchange");
            }
        });
        return number(cell);
    }
}
