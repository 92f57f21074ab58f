package org.nomdd.spi;

import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.HostContract;

class ArrayHostTest extends HostContract {
    @Override
    protected Binding bind(Problem problem, Options options) {
        return ArrayBinding.of(problem, options);
    }

    @Override
    protected int cases() {
        return Integer.getInteger("nomdd.cases", 150);
    }
}
