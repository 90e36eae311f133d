def prove(proof):
    proof.rows("In the bad example, `count` finds four coupons", proof.bad().orders.selectExpr("count(coupon)"), [4])
    proof.rows("In the good one it finds none", proof.good().orders.selectExpr("count(coupon)"), [0])
    proof.same("The fix gives the good one's rows and types", proof.fixed().orders, proof.good().orders)
