package org.nomdd.spi;

import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.HostContract;

class ArrayHostTest extends HostContract {
    @Override
    protected Binding bind(Problem problem, Options options) {
        return bindWithExtras(problem, options, Extras.NONE);
    }

    @Override
    protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
        return ArrayBinding.of(problem, options, extras);
    }

    @Override
    protected boolean takesBreaks() {
        return true;
    }

    @Override
    protected int cases() {
        return Integer.getInteger("nomdd.cases", 75);
    }
}
