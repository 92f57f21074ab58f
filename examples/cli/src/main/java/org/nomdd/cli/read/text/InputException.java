package org.nomdd.cli.read.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file cannot be read. The message is complete: it names the file, the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Token place;

    InputException(String message, @Nullable Token place) {
        super(message);
        this.place = place;
    }

    /** Whether the fault lies in the column of this cell. */
    public boolean isInColumnOf(Token cell) {
        return place != null && place.cell() == cell.cell() && place.source().equals(cell.source());
    }

    /** Whether both faults lie in one column. */
    public boolean sharesColumn(InputException other) {
        return place != null && other.isInColumnOf(place);
    }

    /** Where the fault lies, as in "line 3, column 2". */
    public Optional<String> place() {
        return Optional.ofNullable(place).map(Token::place);
    }

    /** The offset of the fault's row, or -1 if it has no place. */
    public int row() {
        return place == null ? -1 : place.offset();
    }
}
