// Decides whether two adders are equivalent. Run it from the top of the checkout.
cirset time-limit 10
circheck dofiles/ripple.aag dofiles/prefix.aag
quit -force
