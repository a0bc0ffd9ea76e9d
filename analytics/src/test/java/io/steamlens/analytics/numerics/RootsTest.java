package io.steamlens.analytics.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RootsTest {
    @Test
    void findsTheRootOfTwo() {
        assertThat(Roots.between(x -> x * x - 2, 0, 10)).isCloseTo(Math.sqrt(2), within(1e-7));
    }

    @Test
    void givesNoGuessWhenItsBudgetRunsOut() {
        assertThat(Roots.between(x -> x <= 0 ? -1 : 1, -1, 2)).isNaN();
    }
}
