package io.steamlens.service.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Slows the guessing of passwords. After a few wrong ones, an address must wait before it tries that name again, twice as long
 * each time. The wall clock is passed in.
 */
final class LoginThrottle {
    private static final Logger LOG = LoggerFactory.getLogger(LoginThrottle.class);
    private static final int FREE_TRIES = 5;
    private static final long LONGEST_WAIT = 60_000;
    private static final long FORGOTTEN_AFTER = 3_600_000;
    private static final int MOST_REMEMBERED = 10_000;

    private record Failures(int count, long last) {}

    /** Oldest first. */
    private final Map<List<String>, Failures> failures = new LinkedHashMap<>();

    /** How many milliseconds the address must still wait. The user is empty for a name that is none. */
    synchronized long waitFor(String address, String user, long now) {
        Failures past = failures.get(List.of(address, user));
        return past == null || past.count < FREE_TRIES ? 0 : Math.max(0, past.last + pause(past.count) - now);
    }

    private static long pause(int count) {
        return Math.min(LONGEST_WAIT, 1000L << Math.min(16, count - FREE_TRIES));
    }

    /** A name that is no user's is not logged, since it may be a password in the wrong field. */
    synchronized void failed(String address, String user, long now) {
        Failures past = failures.remove(List.of(address, user));
        int count = past == null || now - past.last > FORGOTTEN_AFTER ? 1 : past.count + 1;
        failures.put(List.of(address, user), new Failures(count, now));
        if (failures.size() > MOST_REMEMBERED) {
            failures.remove(failures.keySet().iterator().next());
        }
        LOG.warn(
                "A log-in from {} as {} has failed.{}",
                address,
                user.isEmpty() ? "an unknown user" : user,
                count < FREE_TRIES
                        ? ""
                        : " That is " + count + " times, so it must wait " + pause(count) / 1000 + " s.");
    }
}
