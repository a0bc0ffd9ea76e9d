package io.steamlens.service.cli;

import java.lang.reflect.Proxy;
import org.slf4j.LoggerFactory;

/** SIGHUP, which Java offers only through a class that the compiler warns of, and so is reached by reflection. */
final class Hangup {
    private Hangup() {}

    /** Does nothing on Windows, which has no such signal, or under {@code nohup}, which ignores it. */
    static void onSignal(Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = Proxy.newProxyInstance(
                    Hangup.class.getClassLoader(), new Class<?>[] {handler}, (self, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(action, arguments);
                        }
                        action.run();
                        return null;
                    });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance("HUP"), proxy);
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Hangup.class).debug("There is no SIGHUP here", e);
        }
    }
}
