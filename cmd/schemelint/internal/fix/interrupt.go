package fix

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

var (
	// writing is held for reading by each write, and for good by an interrupt.
	writing  sync.RWMutex
	watching sync.Once
)

// holdInterrupts keeps a signal from ending the program until release is called, so that it leaves
// neither a temporary file nor half a text. A run that writes nothing has no handler at all.
func holdInterrupts() (release func()) {
	watching.Do(func() {
		signals := make(chan os.Signal, 1)
		for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
			// Under nohup, a hangup must stay ignored.
			if !signal.Ignored(s) {
				signal.Notify(signals, s)
			}
		}
		go func() {
			received := <-signals
			writing.Lock()
			signal.Stop(signals)
			dieOf(received)
		}()
	})
	writing.RLock()
	return writing.RUnlock
}

// dieOf ends the program by the signal itself, which tells a shell to leave its loop. Where that
// cannot be done, as on Windows, the status is the one that a shell would report.
func dieOf(received os.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	number, _ := received.(syscall.Signal)
	os.Exit(128 + int(number))
}
