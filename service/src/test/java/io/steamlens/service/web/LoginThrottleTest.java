package io.steamlens.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoginThrottleTest {
    private final LoginThrottle throttle = new LoginThrottle();

    @Test
    void anHourAllowsUnderAHundredGuessesAndHoldsUpNobodyElse() {
        int guesses = 0;
        for (long now = 0; now < 3_600_000; now += 10) {
            if (throttle.waitFor("10.0.0.1", "shift", now) == 0) {
                throttle.failed("10.0.0.1", "shift", now);
                guesses++;
            }
        }
        assertThat(guesses).isBetween(60, 99);
        assertThat(throttle.waitFor("10.0.0.2", "shift", 3_600_000)).isZero();
        assertThat(throttle.waitFor("10.0.0.1", "engineer", 3_600_000)).isZero();
    }
}
